import {
  appendPartitions,
  type DataSet,
  type PartitionedDataSet,
  type PartitionListing,
} from '@meshwright/dataset';
import type { ReadResult } from '@meshwright/io';
import type { DataStream } from '@meshwright/stream';
import { readableFormat } from './choose-format.js';
import {
  checkArguments,
  type ReadFileOptions,
  readRules,
  type ReadStreamOptions,
  streamRules,
} from './options.js';
import { placeToRead } from './places.js';
import { listingOf, streamFrom, warnOfIdleTime } from './streams.js';

/**
 * Reads a mesh, with one partition for each domain.
 *
 * @example
 * const run = await read('sim.cycle_000100.root', { fields: ['energy', 'density'] });
 */
export async function read(path: string, options?: ReadFileOptions): Promise<PartitionedDataSet> {
  return (await readContents(path, options)).data;
}

/** Reads a mesh, and appends its domains into one data set without merging points. */
export async function readDataSet(path: string, options?: ReadFileOptions): Promise<DataSet> {
  return appendPartitions(await read(path, options));
}

/** Reads a mesh as {@link read} does, and also tells which topologies and times the file has. */
export async function readContents(
  path: string,
  options: ReadFileOptions = {},
): Promise<ReadResult> {
  checkArguments(path, options, readRules);
  const [store, file] = placeToRead(path, options);
  const reader = await (await readableFormat(store, file)).reader();
  const result = await reader(store, file, options);
  warnOfIdleTime(file, options, result);
  return result;
}

/**
 * The times of a series' steps, or none if the file is no series. No step is read.
 *
 * @example
 * for (const time of await readTimes('run.pvd')) show(await read('run.pvd', { time }));
 */
export async function readTimes(
  path: string,
  options?: Pick<ReadFileOptions, 'store' | 'signal'>,
): Promise<readonly number[]> {
  return (await readContents(path, { ...options, domains: [] })).times ?? [];
}

/**
 * Opens a mesh as a stream. Its domains are read one at a time, when they are needed.
 *
 * @example
 * const shells = await contour(await readStream('sim.root'), { field: 'energy', values: 1 });
 * for await (const shell of shells) use(shell);
 */
export async function readStream(
  path: string,
  options: ReadStreamOptions = {},
): Promise<DataStream> {
  checkArguments(path, options, streamRules);
  return streamFrom(...placeToRead(path, options), options);
}

/** Lists a mesh's domains, to be loaded in any order. The file stays open until `close`. */
export async function readListing(
  path: string,
  options: ReadFileOptions = {},
): Promise<PartitionListing> {
  checkArguments(path, options, readRules);
  return listingOf(...placeToRead(path, options), options);
}
