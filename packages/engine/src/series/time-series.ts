import { type AnyDataSet, isAnyDataSet } from '@meshwright/dataset';
import { wholeOf } from '@meshwright/dataset/internal';
import { DataError, OptionError } from '@meshwright/types';
import type { FilterTarget } from '../contract/define-filter.js';

/** Data at several times, which is read only when it is needed. */
export interface TimeSeries<Mesh = AnyDataSet | FilterTarget> {
  /** In any order. */
  readonly times: readonly number[];
  /** The mesh at one of those times. If it is a stream, the ranks that share it share the work. */
  read(time: number): Mesh | Promise<Mesh>;
}

function seriesOf(meshes: readonly AnyDataSet[]): TimeSeries {
  const times = meshes.map((data, n) => {
    const time = isAnyDataSet(data) ? wholeOf(data).time : undefined;
    if (time === undefined)
      throw new DataError(`Entry ${n} of the series is no data set with a \`metadata.time\`.`);
    return time;
  });
  return { times, read: (time) => meshes[times.indexOf(time)] };
}

/** A series, or a list of data sets that know their times, with distinct times in rising order. */
export function orderedSeries(given: TimeSeries | readonly AnyDataSet[]): TimeSeries {
  const series = Array.isArray(given)
    ? seriesOf(given)
    : (given as Partial<TimeSeries> | undefined);
  if (!series?.times || typeof series.read !== 'function')
    throw new OptionError('A time series is a list of data sets, or { times, read }.');
  const times = [...series.times].sort((a, b) => a - b);
  const wrong = times.find((time, n) => !Number.isFinite(time) || time === times[n - 1]);
  if (wrong !== undefined)
    throw new DataError(`The times of a series must be finite and distinct, but one is ${wrong}.`);
  return { times, read: (time) => series.read!(time) };
}
