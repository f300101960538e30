import { type AnyDataSet, isAnyDataSet, partitionsOf } from '@meshwright/dataset';
import type { FilterTarget } from '@meshwright/engine';
import { DataError, OptionError } from '@meshwright/types';

/** Data at several times, which is read only when it is needed. */
export interface TimeSeries {
  /** In any order. */
  readonly times: readonly number[];
  /** With streams, the particles pass between the ranks that share them. */
  read(time: number): AnyDataSet | FilterTarget | Promise<AnyDataSet | FilterTarget>;
}

function seriesOf(steps: readonly AnyDataSet[]): TimeSeries {
  const times = steps.map((data, n) => {
    const time = isAnyDataSet(data) ? partitionsOf(data).at(0)?.metadata.time : undefined;
    if (time === undefined)
      throw new DataError(`Entry ${n} of the series is no data set with a \`metadata.time\`.`);
    return time;
  });
  return { times, read: (time) => steps[times.indexOf(time)] };
}

/** A series with two or more distinct times, in rising order. */
export function checkedSeries(given: TimeSeries | readonly AnyDataSet[]): TimeSeries {
  const series = Array.isArray(given)
    ? seriesOf(given)
    : (given as Partial<TimeSeries> | undefined);
  if (!series?.times || typeof series.read !== 'function')
    throw new OptionError('A time series is a list of data sets, or { times, read }.');
  const times = [...series.times].sort((a, b) => a - b);
  if (times.length < 2)
    throw new DataError(
      `Pathlines need two or more time steps, but there are ${times.length}. For one, use streamlines.`,
    );
  const wrong = times.find((time, n) => !Number.isFinite(time) || time === times[n - 1]);
  if (wrong !== undefined)
    throw new DataError(`The times of a series must be finite and distinct, but one is ${wrong}.`);
  return { times, read: (time) => series.read!(time) };
}
