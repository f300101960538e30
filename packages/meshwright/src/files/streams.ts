// Streams from and to files. The code that runs them is loaded on first use.
import { PartitionedDataSet, type PartitionListing } from '@meshwright/dataset';
import type { ReadOptions, Store, WritableStore, WriteOptions } from '@meshwright/io';
import { openSource } from '@meshwright/io/internal';
import { logger } from '@meshwright/log';
import type { DataStream } from '@meshwright/stream';
import { formatNamedBy, namesBlueprint, readableFormat, writerFor } from './choose-format.js';
import type { ReadStreamOptions } from './options.js';

const log = logger('files');

export function warnOfIdleTime(
  file: string,
  { time }: ReadOptions,
  found: { times?: unknown },
): void {
  if (time === undefined || found.times) return;
  log.warning(`${file}: The time ${time} is ignored, since this is no time series.`);
}

/** Warns where the first of several steps is taken because no time was given. */
export function warnOfOtherSteps(
  file: string,
  { time }: ReadOptions,
  times: readonly number[] = [],
): void {
  if (time !== undefined || times.length < 2) return;
  log.warning(
    `${file}: Of its ${times.length} time steps, only the first is used. Give a time for another.`,
  );
}

export async function listingOf(
  store: Store,
  path: string,
  options: ReadOptions,
): Promise<PartitionListing> {
  const list = await (await readableFormat(store, path)).lister();
  const listing = await list(store, path, options);
  warnOfIdleTime(path, options, listing);
  return listing;
}

export async function streamFrom(
  store: Store,
  path: string,
  options: ReadStreamOptions,
): Promise<DataStream> {
  // A file that is missing, or of no known format, should be an error now and not on first use.
  await readableFormat(store, path);
  await (await openSource(store, path)).close();
  const { dataStream } = await import('@meshwright/stream');
  let isFirstUse = true;
  return dataStream(async () => {
    const listing = await listingOf(store, path, options);
    if (isFirstUse) warnOfOtherSteps(path, options, listing.times);
    isFirstUse = false;
    return listing;
  }, options);
}

export async function streamTo(
  stream: DataStream,
  store: WritableStore,
  path: string,
  options: WriteOptions,
): Promise<void> {
  const write = await writerFor(path);
  // A writer checks its options when it is called, and that should come before any work.
  write(new PartitionedDataSet([]), path, options);
  const pieces = await formatNamedBy(path)!.pieces?.();
  const { writeStream } = await import('@meshwright/stream/internal');
  await writeStream(stream, {
    store,
    path,
    whole: (data) => write(data, path, options),
    pieces: (whole) => pieces?.(path, options, whole),
    needsTessellation: !namesBlueprint(path) && pieces?.(path, options, { count: 2 }) !== undefined,
    signal: options.signal,
  });
}
