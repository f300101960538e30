import type { ArrayHandle } from '@meshwright/arrays';
import { type DataSet, pointField } from '@meshwright/dataset';
import {
  type CheckedOptions,
  defineFilter,
  type FilterContext,
  refinementOptions,
} from '@meshwright/engine';
import { holdsMarks } from '@meshwright/engine/internal';
import { gradient } from '@meshwright/filters';
import {
  gridConflict,
  gridOptions,
  gridOver,
  padded,
  samplePartitions,
} from '@meshwright/filters/internal';
import { Float64, Id, UInt8, UnsupportedError, vec } from '@meshwright/types';
import { constant, fieldIn, mapField, neighborsIn, visitNeighborhoods } from '@meshwright/worklet';
import { partsOf } from '../advection/particles.js';
import { advect } from '../advection/rounds.js';
import type { Snapshot } from '../advection/snapshot.js';
import { FlowStatus } from '../status.js';
import { largestStretch } from './stretch.js';
import {
  flowIn,
  integratorOptions,
  motionIn,
  release,
  stepConflict,
  tracingOptions,
  velocityOption,
} from './tracing.js';

const options = {
  field: { ...velocityOption, optional: true },
  flowMap: {
    ...velocityOption,
    associations: ['point'],
    optional: true,
    description: 'In place of a velocity: where each point is after the duration.',
  },
  duration: {
    type: 'number',
    quantity: 'time',
    start: 0.5,
    span: [0, 5],
    description: 'The time that particles travel. A negative one goes backward.',
  },
  step: {
    ...tracingOptions.step,
    min: 0,
    optional: true,
    description: 'The time that a step takes. Default: a hundredth of the duration.',
  },
  steps: { ...tracingOptions.steps, default: 100_000 },
  ...integratorOptions,
  dimensions: {
    ...gridOptions.dimensions,
    optional: true,
    description: 'The number of points along x, y and z of a grid to use in place of the mesh.',
  },
  box: gridOptions.box,
  ...refinementOptions,
  output: {
    type: 'text',
    default: 'FTLE',
    description: 'The name of the new field.',
    colorBy: true,
  },
} as const;

type Options = CheckedOptions<typeof options>;

/** Where the points of a mesh end, and flags that are not 0 where that is known. */
interface FlowMap {
  readonly ends: ArrayHandle;
  readonly known?: ArrayHandle;
}

const exponent = mapField({
  name: 'lyapunovExponent',
  args: { jacobian: fieldIn(vec(Float64, 9)), duration: constant(Float64) },
  returns: Float64,
  uses: { largestStretch },
  body: ({ jacobian, duration }, { largestStretch }) =>
    Math.log(largestStretch(jacobian)) / Math.abs(duration),
});

const hasArrived = mapField({
  name: 'hasArrived',
  args: { status: fieldIn(Id) },
  returns: UInt8,
  uses: { ARRIVED: FlowStatus.outOfTime | FlowStatus.stalled },
  body: ({ status }, { ARRIVED }) => (status & ARRIVED ? 1 : 0),
});

const isKnownAround = visitNeighborhoods({
  name: 'isKnownAround',
  args: { known: neighborsIn(Id) },
  returns: UInt8,
  body: ({ known }) => {
    let all = known.get(0, 0, 0);
    for (let d = -1; d <= 1; d += 2)
      all &= known.get(d, 0, 0) & known.get(0, d, 0) & known.get(0, 0, d);
    return all;
  },
});

async function traced(
  seeds: ArrayHandle,
  flow: Snapshot,
  given: Options,
  context: FilterContext,
): Promise<FlowMap> {
  const duration = Math.abs(given.duration);
  const direction = given.duration < 0 ? 'backward' : 'forward';
  const chosen = { ...given, duration, direction, step: given.step ?? duration / 100, minSpeed: 0 };
  const particles = await release(seeds, chosen, context);
  await advect(particles, flow.partitions, motionIn(flow, chosen), context);
  const known = await context.invoke(hasArrived, { status: partsOf(particles).status });
  return { ends: particles.positions, known };
}

async function withExponents(
  mesh: DataSet,
  { ends, known }: FlowMap,
  { duration, output }: Options,
  context: FilterContext,
): Promise<DataSet> {
  const { invoke, device, signal } = context;
  const mapped = mesh.with({
    fields: [pointField('ends', padded(ends, 3)), ...mesh.fields.filter(holdsMarks)],
  });
  const slopes = await gradient(mapped, { field: 'ends', output: 'jacobian', device, signal });
  const jacobian = slopes.requireField('jacobian').values;
  const result = mesh.withField(pointField(output, await invoke(exponent, { jacobian, duration })));
  if (!known) return result;
  return result.withField(
    pointField('valid', await invoke(isKnownAround, { cells: mesh.cells, known })),
  );
}

/**
 * Adds the point field `FTLE`: the finite-time Lyapunov exponent, or the highest rate at which
 * particles that start close together move apart. `valid` is 0 where some of them did not arrive.
 *
 * @example
 * const ridges = await ftle(flow, { field: 'velocity', duration: 5, dimensions: [200, 100] });
 */
export const ftle = defineFilter({
  name: 'ftle',
  title: 'FTLE',
  group: 'Flow',
  description: 'Adds finite-time Lyapunov exponents, from a velocity or from a flow map.',
  neighbors: ({ dimensions }) => (dimensions ? 0 : 1),
  keepsGrids: true,
  options,
  variants: { Velocity: ['field', 'step'], 'Flow map': ['flowMap'] },
  highOrder: {},
  distributed: true,
  conflict({ field, flowMap, duration, dimensions, box, ...stepping }) {
    if ((field === undefined) === (flowMap === undefined))
      return 'give one of "field" and "flowMap".';
    if (duration === 0) return '"duration" cannot be 0.';
    if (box && !dimensions) return '"box" needs "dimensions".';
    return (dimensions && gridConflict({ dimensions, box })) ?? stepConflict(stepping);
  },
  async executeAll(inputs, given, context) {
    const { dimensions, box, field } = given;
    const { ranks } = context;
    const meshes = inputs.map(({ data }) => data);
    const grid = dimensions && (await gridOver(meshes, { dimensions, box }, context));
    const results: DataSet[] = [];
    if (field !== undefined) {
      if (!grid && meshes.some(({ cells }) => cells.kind !== 'structured'))
        throw new UnsupportedError(
          'ftle needs a grid, but the mesh is none. Give "dimensions" for one.',
        );
      const flow = await flowIn(inputs, context);
      // All ranks move the particles of each mesh, whichever has it.
      const counts = grid ? [1] : await ranks.allGather(meshes.length);
      for (const [home, count] of counts.entries()) {
        for (let n = 0; n < count; n++) {
          const mesh = home === ranks.rank ? (grid ?? meshes[n]) : undefined;
          const seeds = grid?.points ?? (await ranks.allGather(mesh?.points))[home]!;
          const map = await traced(seeds, flow, given, context);
          if (mesh) results.push(await withExponents(mesh, map, given, context));
        }
      }
    } else if (grid) {
      const sources = inputs.map(({ data, options }) =>
        data.with({ fields: [options.flowMap!, ...data.fields.filter(holdsMarks)] }),
      );
      const { fields = [], valid } = (await samplePartitions(sources, grid.points, context)) ?? {};
      for (const { values } of fields)
        results.push(await withExponents(grid, { ends: values, known: valid }, given, context));
    } else {
      for (const { data, options } of inputs)
        results.push(await withExponents(data, { ends: options.flowMap!.values }, given, context));
    }
    return results;
  },
});
