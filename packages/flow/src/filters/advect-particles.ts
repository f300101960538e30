import { pointField } from '@meshwright/dataset';
import { defineFilter } from '@meshwright/engine';
import { vertices } from '@meshwright/filters/internal';
import { Float64, Id } from '@meshwright/types';
import { fieldIn, mapField } from '@meshwright/worklet';
import { partsOf } from '../advection/particles.js';
import { advect } from '../advection/rounds.js';
import { seedsOf, seedVariants } from './seeds.js';
import { flowIn, motionIn, placedIn, release, steadyOptions, tracingConflict } from './tracing.js';

const signedTime = mapField({
  name: 'signedTime',
  args: { elapsed: fieldIn(Float64), way: fieldIn(Id) },
  returns: Float64,
  body: ({ elapsed, way }) => way * elapsed,
});

/**
 * As {@link streamlines}, but gives only a vertex where each particle ends, with its `steps`,
 * `integrationTime`, `status`, `integratorStatus` and `evaluatorStatus`.
 *
 * @example
 * const ends = await advectParticles(flow, { field: 'velocity', seeds, step: 0.01, duration: 2 });
 */
export const advectParticles = defineFilter({
  name: 'advectParticles',
  group: 'Flow',
  description: 'Moves particles along a velocity field, and gives where and why each stops.',
  options: steadyOptions,
  variants: seedVariants,
  highOrder: {},
  distributed: true,
  conflict: (options) => tracingConflict(options),
  async executeAll(inputs, options, context) {
    const flow = await flowIn(inputs, context);
    const particles = await release(seedsOf(options), options, context);
    await advect(particles, flow.partitions, motionIn(flow, options), context);
    if (context.ranks.rank > 0) return [];

    const { elapsed, way, steps, status, integratorStatus, evaluatorStatus } = partsOf(particles);
    const integrationTime = await context.invoke(signedTime, { elapsed, way });
    const named = { steps, integrationTime, status, integratorStatus, evaluatorStatus };
    const fields = Object.entries(named).map(([name, values]) => pointField(name, values));
    return [placedIn(flow, vertices(particles.positions).with({ fields }))];
  },
});
