import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import type { FilterContext } from '@meshwright/engine';
import { Float64, vec, Vec3f64 } from '@meshwright/types';
import { fieldIn, mapField } from '@meshwright/worklet';
import { padded } from '../derived.js';

/** `g[3 * i + j]` is the slope of component `i` along axis `j`. */
const args = { g: fieldIn(vec(Float64, 9)) };

const divergence = mapField({
  name: 'divergence',
  args,
  returns: Float64,
  body: ({ g }) => g[0] + g[4] + g[8],
});

const vorticity = mapField({
  name: 'vorticity',
  args,
  returns: Vec3f64,
  body: ({ g }) => [g[7] - g[5], g[2] - g[6], g[3] - g[1]],
});

/** Half of the squared rate of rotation less the squared rate of strain (Hunt, Wray and Moin). */
const qCriterion = mapField({
  name: 'qCriterion',
  args,
  returns: Float64,
  body: ({ g }) =>
    -(g[0] * g[0] + g[4] * g[4] + g[8] * g[8]) / 2 - (g[1] * g[3] + g[2] * g[6] + g[5] * g[7]),
});

export const FLOW_QUANTITIES = ['divergence', 'vorticity', 'qCriterion'] as const;

/** One of them, from the gradients of a field of two or three components. */
export function flowQuantity(
  name: (typeof FLOW_QUANTITIES)[number],
  gradients: ArrayHandle,
  { invoke }: FilterContext,
): Promise<ArrayHandle> {
  const [g, { scalar }] = [padded(gradients, 9), gradients.type];
  if (name === 'vorticity')
    return invoke(vorticity, { g }, { into: allocateArray(vec(scalar, 3), g.length) });
  return invoke(
    name === 'divergence' ? divergence : qCriterion,
    { g },
    { into: allocateArray(scalar, g.length) },
  );
}
