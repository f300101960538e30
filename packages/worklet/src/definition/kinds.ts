// `Result` is a `const` parameter so that a body's `[x, y, z]` is taken for a Vec of three.
import type { BodyResult, ParameterList, Returns } from './signature.js';
import type { Uses } from './uses.js';
import type { CellInputs, CommonInputs, GroupInputs, NeighborhoodInputs } from './views.js';
import { define, type Worklet, type WorkletDefinition } from './worklet.js';

/**
 * A worklet that runs once for each index of its fields.
 *
 * @example
 * const inverseLength = mapField({
 *   args: { v: fieldIn(Vec3f), scale: constant(Float32) },
 *   returns: Float32,
 *   body: ({ v, scale }) => scale / Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]),
 * });
 */
export function mapField<
  A extends ParameterList,
  R extends Returns = undefined,
  const U extends Uses = Uses,
  const Result extends BodyResult<A, R> = BodyResult<A, R>,
>(definition: WorkletDefinition<CommonInputs, A, R, U, Result>): Worklet<'map-field', A, R> {
  return define('map-field', definition);
}

/**
 * A worklet that runs once for each cell of the cell set passed as `cells`, and sees its points.
 *
 * @example
 * const lowest = visitCells({
 *   args: { values: pointsIn(AnyScalar) },
 *   returns: like('values'),
 *   body: ({ values, pointCount }) => {
 *     let least = values[0];
 *     for (let i = 1; i < pointCount; i++) least = Math.min(least, values[i]);
 *     return least;
 *   },
 * });
 */
export function visitCells<
  A extends ParameterList,
  R extends Returns = undefined,
  const U extends Uses = Uses,
  const Result extends BodyResult<A, R> = BodyResult<A, R>,
>(definition: WorkletDefinition<CellInputs, A, R, U, Result>): Worklet<'visit-cells', A, R> {
  return define('visit-cells', definition);
}

/**
 * A worklet that runs once for each point of the grid passed as `cells`, and sees the points around it.
 *
 * @example
 * const slope = visitNeighborhoods({
 *   args: { f: neighborsIn(Float32) },
 *   returns: Float32,
 *   body: ({ f }) => (f.get(1, 0, 0) - f.get(-1, 0, 0)) / 2,
 * });
 */
export function visitNeighborhoods<
  A extends ParameterList,
  R extends Returns = undefined,
  const U extends Uses = Uses,
  const Result extends BodyResult<A, R> = BodyResult<A, R>,
>(
  definition: WorkletDefinition<NeighborhoodInputs, A, R, U, Result>,
): Worklet<'visit-neighborhoods', A, R> {
  return define('visit-neighborhoods', definition);
}

/**
 * A worklet that runs once for each distinct key, and sees the values that have it. Pass the result
 * of {@link groupByKey} as `groups`, and `groups.keys` as a field if the body needs its key.
 *
 * @example
 * const middle = reduceGroups({
 *   args: { values: groupIn(Float32) },
 *   returns: Float32,
 *   body: ({ values, count }) => values[count >> 1],
 * });
 */
export function reduceGroups<
  A extends ParameterList,
  R extends Returns = undefined,
  const U extends Uses = Uses,
  const Result extends BodyResult<A, R> = BodyResult<A, R>,
>(definition: WorkletDefinition<GroupInputs, A, R, U, Result>): Worklet<'reduce-groups', A, R> {
  return define('reduce-groups', definition);
}
