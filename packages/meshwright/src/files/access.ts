import {
  type AnyDataSet,
  type DataSet,
  isAnyDataSet,
  appendPartitions,
  PartitionedDataSet,
  type PartitionListing,
  toHost,
} from '@meshwright/dataset';
import type { ReadResult } from '@meshwright/io';
import type { DataStream } from '@meshwright/stream';
import { OptionError } from '@meshwright/types';
import { readableFormat, writerFor } from './choose-format.js';
import {
  checkArguments,
  type ReadFileOptions,
  readRules,
  type ReadStreamOptions,
  streamRules,
  type WriteFileOptions,
  writeRules,
} from './options.js';
import type { Places } from './places.js';
import { listingOf, streamFrom, streamTo, warnOfIdleTime } from './streams.js';

/** Reading and writing in every format. The entry points document each function. */
export interface FileAccess {
  readonly read: (path: string, options?: ReadFileOptions) => Promise<PartitionedDataSet>;
  readonly readDataSet: (path: string, options?: ReadFileOptions) => Promise<DataSet>;
  readonly readStream: (path: string, options?: ReadStreamOptions) => Promise<DataStream>;
  readonly readListing: (path: string, options?: ReadFileOptions) => Promise<PartitionListing>;
  readonly readContents: (path: string, options?: ReadFileOptions) => Promise<ReadResult>;
  readonly readTimes: (
    path: string,
    options?: Pick<ReadFileOptions, 'store' | 'signal'>,
  ) => Promise<readonly number[]>;
  readonly write: (
    data: AnyDataSet | DataStream,
    path: string,
    options?: WriteFileOptions,
  ) => Promise<void>;
}

export function fileAccess(places: Places): FileAccess {
  const readContents: FileAccess['readContents'] = async (path, options = {}) => {
    checkArguments(path, options, readRules);
    const [store, file] = places.toRead(path, options);
    const result = await (await (await readableFormat(store, file)).reader())(store, file, options);
    warnOfIdleTime(file, options, result);
    return result;
  };
  return {
    readContents,
    readTimes: async (path, options) =>
      (await readContents(path, { ...options, domains: [] })).times ?? [],
    read: async (path, options) => (await readContents(path, options)).data,
    readDataSet: async (path, options) =>
      appendPartitions((await readContents(path, options)).data),
    async readListing(path, options = {}) {
      checkArguments(path, options, readRules);
      return listingOf(...places.toRead(path, options), options);
    },
    async readStream(path, options = {}) {
      checkArguments(path, options, streamRules);
      return streamFrom(...places.toRead(path, options), options);
    },
    async write(data, path, options = {}) {
      if (data?.kind !== 'data-stream' && !isAnyDataSet(data)) {
        throw new OptionError('Expected a data set and then a path. Is an await missing?');
      }
      checkArguments(path, options, writeRules);
      const [store, file] = places.toWrite(path, options);
      if (data.kind === 'data-stream') return streamTo(data, store, file, options);
      await store.write((await writerFor(file))(await toHost(data), file, options), options.signal);
    },
  };
}

/**
 * Rejects with the `OptionError` that `write` would give for this path and these options, so that
 * a mistake shows before any work is done. Nothing is written.
 */
export async function checkOutput(path: string, options: WriteFileOptions = {}): Promise<void> {
  checkArguments(path, options, writeRules);
  // A writer checks its options when it is called, and works only when its files are asked for.
  (await writerFor(path))(new PartitionedDataSet([]), path, options);
}
