// Streams from and to files. The code that runs them is loaded on first use.
import { PartitionedDataSet } from '@meshwright/dataset';
import type { ReadOptions, Store, WritableStore, WriteOptions } from '@meshwright/io';
import { openSource } from '@meshwright/io/format-kit';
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

export async function streamFrom(
  store: Store,
  path: string,
  options: ReadStreamOptions,
): Promise<DataStream> {
  const list = await (await readableFormat(store, path)).lister();
  await (await openSource(store, path)).close();
  const { dataStream } = await import('@meshwright/stream');
  return dataStream(async () => {
    const listing = await list(store, path, options);
    warnOfIdleTime(path, options, listing);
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
  const { writeStream } = await import('@meshwright/stream');
  await writeStream(stream, {
    store,
    path,
    whole: (data) => write(data, path, options),
    pieces: (count) => pieces?.(path, options, count),
    needsTessellation: !namesBlueprint(path) && pieces?.(path, options, 2) !== undefined,
    signal: options.signal,
  });
}
