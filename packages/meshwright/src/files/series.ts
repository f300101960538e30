import type { PartitionedDataSet } from '@meshwright/dataset';
import type { TimeSeries } from '@meshwright/engine';
import { checkArguments, only, type ReadFileOptions, readRules } from './options.js';
import { read, readTimes } from './read.js';

/** The series at `path`, of which `open` gives each time's mesh. */
export async function seriesAt<Options extends ReadFileOptions, Mesh>(
  path: string,
  options: Options,
  open: (path: string, options: Options) => Promise<Mesh>,
): Promise<TimeSeries<Mesh>> {
  return {
    times: await readTimes(path, only(options, Object.keys(readRules))),
    read: (time) => open(path, { ...options, time }),
  };
}

/**
 * Opens a time series. A step is read when it is asked for. A file that is no series has no times.
 *
 * @example
 * const series = await readSeries('run.pvd', { fields: ['velocity'] });
 * for (const time of series.times) show(await series.read(time));
 */
export async function readSeries(
  path: string,
  options: Omit<ReadFileOptions, 'time'> = {},
): Promise<TimeSeries<PartitionedDataSet>> {
  checkArguments(path, options, readRules);
  return seriesAt(path, options, read);
}

/** The meshes of a series, one at a time. */
export async function* meshesOf<Mesh>(series: TimeSeries<Mesh>): AsyncIterable<Mesh> {
  for (const time of series.times) yield await series.read(time);
}
