import type { BodyResult, ParameterList, Returns } from '../definition/signature.js';
import type { Uses } from '../definition/uses.js';
import type { PointInputs } from '../definition/views.js';
import { define, type Worklet, type WorkletDefinition } from '../definition/worklet.js';
import { pointLinks } from './point-links.js';

/**
 * A worklet that runs once for each point of the cell set passed as `cells`, and sees the cells
 * that use it. Those are found on first use, and kept for as long as the cell set is.
 *
 * @example
 * const valence = visitPoints({ args: {}, returns: Id, body: ({ cellCount }) => cellCount });
 */
export function visitPoints<
  A extends ParameterList,
  R extends Returns = undefined,
  const U extends Uses = Uses,
  const Result extends BodyResult<A, R> = BodyResult<A, R>,
>(definition: WorkletDefinition<PointInputs, A, R, U, Result>): Worklet<'visit-points', A, R> {
  return { ...define('visit-points', definition), findLinks: pointLinks };
}
