import type { ArrayHandle } from '@meshwright/arrays';
import { Float64, Id2 } from '@meshwright/types';
import {
  AnyValue,
  exact,
  fieldIn,
  floatLike,
  invoke,
  like,
  mapField,
  type RunOptions,
  wholeIn,
} from '@meshwright/worklet';

/** New points that lie on edges between old ones. */
export interface EdgePoints {
  readonly kind: 'edges';
  /** The two old points of each. */
  readonly edges: ArrayHandle<typeof Id2>;
  /** How far along its edge each lies, from 0 to 1. */
  readonly weights: ArrayHandle;
}

/** The value a share `weight` of the way from `a` to `b`. */
export function lerp(a: number, b: number, weight: number): number {
  return a + weight * (b - a);
}

const blend = mapField({
  name: 'blendAlongEdges',
  args: { values: wholeIn(AnyValue), edge: fieldIn(Id2), weight: fieldIn(Float64) },
  returns: floatLike('values'),
  uses: { lerp },
  body: ({ values, edge, weight }, { lerp }) =>
    lerp(values.get(edge[0]), values.get(edge[1]), weight),
});

const takeNearer = mapField({
  name: 'takeNearerEnd',
  args: { values: wholeIn(exact(AnyValue)), edge: fieldIn(Id2), weight: fieldIn(Float64) },
  returns: like('values'),
  body: ({ values, edge, weight }) => values.get(weight > 0.5 ? edge[1] : edge[0]),
});

/** `values` at the new points, interpolated linearly, as floats. */
export function interpolate(
  values: ArrayHandle,
  { edges, weights }: EdgePoints,
  options: RunOptions,
): Promise<ArrayHandle> {
  return invoke(blend, { values, edge: edges, weight: weights }, options);
}

/** `values` at the nearer end of each new point's edge, copied exactly. */
export function nearest(
  values: ArrayHandle,
  { edges, weights }: EdgePoints,
  options: RunOptions,
): Promise<ArrayHandle> {
  return invoke(takeNearer, { values, edge: edges, weight: weights }, options);
}
