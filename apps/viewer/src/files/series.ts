import type { TimeSeries } from 'meshwright';
import type { Contents, Selection, Source } from '../protocol.js';
import { seriesOf } from './entries.js';

/** The meshes are in the worker, so to the page a time step is what the worker has to open. */
interface Place {
  readonly source: Source;
  readonly selection: Selection;
}

/**
 * The series that an open file is a step of, and that step's time. It is the one that the file
 * lists, or else the numbered files among `entries`, whose times are their places in that order.
 */
export function seriesAround(
  { source, selection, contents: { times } }: Place & { readonly contents: Contents },
  entries: readonly string[],
): TimeSeries<Place> & { readonly now: number } {
  if (times.length > 0) {
    const read = (time: number): Place => ({ source, selection: { ...selection, time } });
    return { times, read, now: selection.time ?? times[0] };
  }
  const paths = seriesOf(source.path, entries);
  const read = (n: number): Place => ({ source: { ...source, path: paths[n] }, selection });
  return { times: [...paths.keys()], read, now: paths.indexOf(source.path) };
}
