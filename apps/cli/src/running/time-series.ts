import {
  builtInFilters,
  pathlines,
  type StreamOptions,
  type TimeSeries,
  type UnknownFilter,
} from 'meshwright';
import { readContents, readStream } from 'meshwright/files';
import type { InputFlags } from '../arguments/flags.js';
import { selectionOf } from '../arguments/input.js';

/** The one step that takes all of the input's time steps, and not a data set. */
export const seriesStep = pathlines as unknown as UnknownFilter;

/** Everything that can be a step. */
export const allSteps: readonly UnknownFilter[] = [...builtInFilters, seriesStep];

/** The time steps of the file at `path`, each with the part that the flags select. */
export async function openSeries(
  path: string,
  flags: InputFlags,
  options: StreamOptions,
): Promise<TimeSeries> {
  const selection = selectionOf(flags);
  return {
    times: (await readContents(path, { ...selection, domains: [] })).times ?? [],
    read: (time) => readStream(path, { ...selection, ...options, time }),
  };
}
