import { type AnyDataSet, isAnyDataSet, PartitionedDataSet, toHost } from '@meshwright/dataset';
import type { DataStream } from '@meshwright/stream';
import { OptionError } from '@meshwright/types';
import { writerFor } from './choose-format.js';
import { linearized } from './high-order.js';
import { checkArguments, type WriteFileOptions, writeRules } from './options.js';
import { placeToWrite } from './places.js';
import { streamTo } from './streams.js';

/**
 * Writes `data` in the format that the extension of `path` picks. If that fails, any earlier
 * output is left whole.
 *
 * @example
 * await write(shells, 'shells.vtp');
 */
export async function write(
  data: AnyDataSet | DataStream,
  path: string,
  options: WriteFileOptions = {},
): Promise<void> {
  if (data?.kind !== 'data-stream' && !isAnyDataSet(data)) {
    const advice = Array.isArray(data)
      ? 'For a list, use writeSeries or new PartitionedDataSet.'
      : 'Is an await missing?';
    throw new OptionError(`Expected a data set and then a path. ${advice}`);
  }
  checkArguments(path, options, writeRules);
  const [store, file] = placeToWrite(path, options);
  if (data.kind === 'data-stream') return streamTo(data, store, file, options);
  const filesOf = await writerFor(file);
  await store.write(filesOf(await toHost(data), file, options), options.signal);
}

/**
 * Writes a `.pvd` time series, one step at a time. A step's time is that of its metadata, or else
 * its number.
 *
 * @example
 * await writeSeries([before, after], 'run.pvd');
 */
export async function writeSeries(
  steps: Iterable<AnyDataSet> | AsyncIterable<AnyDataSet>,
  path: string,
  options: WriteFileOptions = {},
): Promise<void> {
  const given = Object(steps) as object;
  // Partitions can be iterated too, and would be taken for steps.
  if ('kind' in given || !(Symbol.iterator in given || Symbol.asyncIterator in given)) {
    throw new OptionError(
      'Expected a list of time steps and then a path. For one step, use write.',
    );
  }
  checkArguments(path, options, writeRules);
  const [store, file] = placeToWrite(path, options);

  async function* writable(): AsyncIterable<AnyDataSet> {
    for await (const step of steps) {
      if (!isAnyDataSet(step)) throw new OptionError('Expected a data set for each time step.');
      yield await toHost(await linearized(step, options.signal));
    }
  }
  const { vtkSeriesFiles } = await import('@meshwright/io-vtk');
  await store.write(vtkSeriesFiles(writable(), file, options), options.signal);
}

/**
 * Rejects with the `OptionError` that {@link write} would give for this path and these options, so
 * that a mistake shows before any work is done. Nothing is written.
 */
export async function checkOutput(path: string, options: WriteFileOptions = {}): Promise<void> {
  checkArguments(path, options, writeRules);
  // A writer checks its options when it is called, and works only when its files are asked for.
  (await writerFor(path))(new PartitionedDataSet([]), path, options);
}
