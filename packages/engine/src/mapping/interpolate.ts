import { allocateArray, type ArrayHandle, viewArray } from '@meshwright/arrays';
import { Float64, floatTypeFor, Id, Id2, withScalar } from '@meshwright/types';
import {
  AnyValue,
  constant,
  exact,
  fieldIn,
  floatLike,
  invoke,
  like,
  listIn,
  mapField,
  type RunOptions,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import type { EdgePoints, MixedPoints } from './origins.js';

/** The value a share `weight` of the way from `a` to `b`. */
export function lerp(a: number, b: number, weight: number): number {
  return a + weight * (b - a);
}

/** Floats are interpolated. */
const blending = {
  copy: mapField({
    name: 'copyPointsAsFloats',
    args: { values: wholeIn(AnyValue), id: fieldIn(Id) },
    returns: floatLike('values'),
    body: ({ values, id }) => values.get(id),
  }),
  onEdge: mapField({
    name: 'blendAlongEdges',
    args: { values: wholeIn(AnyValue), edge: fieldIn(Id2), weight: fieldIn(Float64) },
    returns: floatLike('values'),
    uses: { lerp },
    body: ({ values, edge, weight }, { lerp }) => {
      const [a, b] = [values.get(edge[0]), values.get(edge[1])];
      // At one end, an infinity at the other must not count.
      return weight === 0 ? a : weight === 1 ? b : lerp(a, b, weight);
    },
  }),
  atCenter: mapField({
    name: 'blendAtCenters',
    args: { values: wholeOut(AnyValue), among: listIn(Id), first: constant(Id) },
    body: ({ values, among, first, index }) => {
      let [sum, least, most] = [0, values.get(among[0]), values.get(among[0])];
      for (const id of among) {
        const value = values.get(id);
        [sum, least, most] = [sum + value, Math.min(least, value), Math.max(most, value)];
      }
      // Rounding must not take the mean of equal values across a level that they are at.
      values.set(first + index, Math.min(Math.max(sum / among.length, least), most));
    },
  }),
};

/** Integers are taken whole from one old point. */
const picking = {
  copy: mapField({
    name: 'copyPoints',
    args: { values: wholeIn(exact(AnyValue)), id: fieldIn(Id) },
    returns: like('values'),
    body: ({ values, id }) => values.get(id),
  }),
  onEdge: mapField({
    name: 'takeNearerEnd',
    args: { values: wholeIn(exact(AnyValue)), edge: fieldIn(Id2), weight: fieldIn(Float64) },
    returns: like('values'),
    body: ({ values, edge, weight }) => values.get(weight > 0.5 ? edge[1] : edge[0]),
  }),
  atCenter: mapField({
    name: 'takeFirstAtCenters',
    args: { values: wholeOut(exact(AnyValue)), among: listIn(Id), first: constant(Id) },
    body: ({ values, among, first, index }) => values.set(first + index, values.get(among[0])),
  }),
};

async function fill(
  mapped: ArrayHandle,
  worklets: typeof blending,
  values: ArrayHandle,
  origin: EdgePoints | MixedPoints,
  options: RunOptions,
): Promise<ArrayHandle> {
  const { copies, onEdges, centers }: Partial<MixedPoints> =
    origin.kind === 'edges' ? { onEdges: origin } : origin;
  let first = 0;
  const next = (count: number): RunOptions & { into: ArrayHandle } => {
    const into = viewArray(mapped, first, count);
    first += count;
    return { ...options, into };
  };
  if (copies?.length) await invoke(worklets.copy, { values, id: copies }, next(copies.length));
  if (onEdges?.edges.length) {
    const { edges: edge, weights: weight } = onEdges;
    await invoke(worklets.onEdge, { values, edge, weight }, next(edge.length));
  }
  if (centers?.length)
    await invoke(worklets.atCenter, { values: mapped, among: centers, first }, options);
  return mapped;
}

function countOf(origin: EdgePoints | MixedPoints): number {
  if (origin.kind === 'edges') return origin.edges.length;
  return origin.copies.length + (origin.onEdges?.edges.length ?? 0) + (origin.centers?.length ?? 0);
}

/** `values` at the new points, interpolated linearly, as floats. */
export function interpolate(
  values: ArrayHandle,
  origin: EdgePoints | MixedPoints,
  options: RunOptions,
): Promise<ArrayHandle> {
  const type = withScalar(values.type, floatTypeFor(values.type.scalar));
  return fill(allocateArray(type, countOf(origin)), blending, values, origin, options);
}

/** `values` at an old point near each new one, copied exactly. */
export function nearest(
  values: ArrayHandle,
  origin: EdgePoints | MixedPoints,
  options: RunOptions,
): Promise<ArrayHandle> {
  const mapped = allocateArray(values.type, countOf(origin));
  return fill(mapped, picking as unknown as typeof blending, values, origin, options);
}
