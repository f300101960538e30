import { defineFilter } from '@meshwright/engine';
import { samplePartitions } from '@meshwright/filters/internal';
import { advect } from '../advection/rounds.js';
import { Trails } from '../advection/trails.js';
import { seedsOf, seedVariants } from './seeds.js';
import { flowIn, motionIn, placedIn, release, steadyOptions, tracingConflict } from './tracing.js';

/**
 * Traces a poly-line from each seed through a velocity field, across all partitions. The input's
 * fields are sampled along the lines.
 *
 * @example
 * const lines = await streamlines(flow, { field: 'velocity', seeds: [0.5, 0, 0], step: 0.01 });
 */
export const streamlines = defineFilter({
  name: 'streamlines',
  group: 'Flow',
  description: 'Traces lines from seeds along a velocity field.',
  options: steadyOptions,
  variants: seedVariants,
  highOrder: {},
  distributed: true,
  conflict: (options) => tracingConflict(options),
  async executeAll(inputs, options, context) {
    const [flow, seeds] = [await flowIn(inputs, context), seedsOf(options)];
    const particles = await release(seeds, options, context);
    const trails = new Trails(particles, options.steps);
    await advect(particles, flow.partitions, motionIn(flow, options), context, trails);

    const { lines } = (await trails.toLines({ seedCount: seeds.length, start: 0 }, context)) ?? {};
    const sampled = flow.hasFields
      ? await samplePartitions(flow.meshes, await context.ranks.broadcast(lines?.points), context)
      : undefined;
    if (!lines) return [];
    return [placedIn(flow, lines.with({ fields: [...(sampled?.fields ?? []), ...lines.fields] }))];
  },
});
