import { type AnyDataSet, type DataSet, partitionsOf, pointField } from '@meshwright/dataset';
import {
  type CheckedOptions,
  checkOptions,
  type FilterContext,
  type FilterDeclaration,
  type FilterTarget,
  type GivenOptions,
  type Ranks,
  type TimeSeries,
} from '@meshwright/engine';
import {
  contextsFor,
  fieldForOption,
  missingField,
  orderedSeries,
} from '@meshwright/engine/internal';
import { tessellate } from '@meshwright/filters';
import { DataError, Id, OptionError } from '@meshwright/types';
import { fieldIn, mapField, reduce, type RunOptions } from '@meshwright/worklet';
import { withDevice } from '@meshwright/worklet/internal';
import { between } from '../advection/between.js';
import { type Particles, partsOf } from '../advection/particles.js';
import { advect } from '../advection/rounds.js';
import { type Snapshot, snapshotOf } from '../advection/snapshot.js';
import { Trails } from '../advection/trails.js';
import { FlowStatus } from '../status.js';
import { seedsOf, seedVariants } from './seeds.js';
import {
  motionIn,
  placedIn,
  release,
  tracingConflict,
  tracingOptions,
  velocityOption,
  wayOf,
} from './tracing.js';

const options = {
  ...tracingOptions,
  direction: { ...tracingOptions.direction, choices: ['forward', 'backward'] },
  start: {
    type: 'number',
    optional: true,
    description: 'When the particles set off. Default: the first time, or going backward the last.',
  },
} as const;

const declaration: FilterDeclaration<typeof options> = {
  name: 'pathlines',
  group: 'Flow',
  description: 'Traces the paths of particles through a time series.',
  options,
  variants: seedVariants,
  takesSeries: true,
  conflict: (given) => tracingConflict(given),
};

const isWaiting = mapField({
  name: 'isWaiting',
  args: { status: fieldIn(Id) },
  returns: Id,
  uses: { FlowStatus },
  body: ({ status }, { FlowStatus: { outOfTime, outOfSteps } }) =>
    (status & (outOfTime | outOfSteps)) === outOfTime ? 1 : 0,
});

async function anyWaiting(particles: Particles, context: FilterContext): Promise<boolean> {
  const flags = await context.invoke(isWaiting, { status: partsOf(particles).status });
  return (await reduce(flags, context)) > 0;
}

async function flowAt(
  step: AnyDataSet | FilterTarget,
  { field: name, tolerance, maxDepth }: CheckedOptions<typeof options>,
  context: FilterContext,
): Promise<Snapshot> {
  const { device, signal } = context;
  const refinement = { tolerance, maxDepth, device, signal };
  const partitions: DataSet[] = [];
  if (step.kind === 'data-stream')
    for await (const data of await tessellate(step, refinement)) partitions.push(data);
  else for (const data of partitionsOf(await tessellate(step, refinement))) partitions.push(data);
  const fields = partitions.map((data) =>
    fieldForOption(data, declaration.name, velocityOption, name),
  );
  if (partitions.length > 0 && !fields.some(Boolean))
    throw missingField(
      partitions.flatMap((data) => data.fields),
      declaration.name,
      velocityOption,
      name,
    );
  return snapshotOf(
    partitions.flatMap((data, n) => (fields[n] ? { data, field: fields[n] } : [])),
    context,
  );
}

async function trace(
  series: TimeSeries,
  chosen: CheckedOptions<typeof options>,
  contextsOn: (ranks?: Ranks) => (step: number, steps: number) => FilterContext,
): Promise<DataSet> {
  const way = wayOf(chosen);
  const ordered = way > 0 ? series.times : series.times.toReversed();
  const { start = ordered[0], duration = Infinity, field } = chosen;
  const reached = (time: number): number => way * (time - start);
  if (reached(ordered[0]) > 0 || reached(ordered.at(-1)!) < 0) {
    throw new OptionError(
      `pathlines: "start" is ${start}, but the times go from ${series.times[0]} to ${series.times.at(-1)}.`,
    );
  }
  const times = ordered.slice(
    Math.min(
      ordered.findLastIndex((time) => reached(time) <= 0),
      ordered.length - 2,
    ),
  );

  let step = await series.read(times[0]);
  const contextOf = contextsOn(step.kind === 'data-stream' ? step.ranks : undefined);
  const [seeds, whole] = [seedsOf(chosen), contextOf(0, 1)];
  const particles = await release(seeds, chosen, whole);
  const trails = new Trails(particles, chosen.steps);
  let before = await flowAt(step, chosen, contextOf(0, times.length));
  const motion = motionIn(before, { ...chosen, minSpeed: -1 });
  for (let n = 1; n < times.length; n++) {
    const context = contextOf(n, times.length);
    step = await series.read(times[n]);
    const after = await flowAt(step, chosen, context);
    const [from, to] = [reached(times[n - 1]), reached(times[n])];
    const until = Math.min(to, duration);
    await advect(
      particles,
      between(before.partitions, after.partitions, { from, to }, context),
      { ...motion, until },
      context,
      trails,
    );
    before = after;
    if (to >= duration || !(await anyWaiting(particles, context))) break;
  }
  const { lines, velocities } = await whole.ranks.broadcast(
    await trails.toLines({ seedCount: seeds.length, start }, whole),
  );
  whole.progress(1);
  return placedIn(before, lines.withField(pointField(field, velocities))).with({ metadata: {} });
}

/** The options of {@link pathlines}. */
export type PathlineOptions = GivenOptions<typeof options> & RunOptions;

/**
 * As {@link streamlines}, through a velocity that changes linearly from one time step to the next.
 * Only two time steps are held at once.
 *
 * @example
 * const series = await readSeries('run.pvd');
 * const paths = await pathlines(series, { field: 'velocity', seeds: [0.5, 0, 0], step: 0.01 });
 */
export async function pathlines(
  series: TimeSeries | readonly AnyDataSet[],
  given: PathlineOptions,
): Promise<DataSet> {
  const chosen = checkOptions(declaration, given ?? {}) as CheckedOptions<typeof options>;
  const steps = orderedSeries(series);
  if (steps.times.length < 2) {
    throw new DataError(
      `Pathlines need two or more time steps, but there are ${steps.times.length}. For one, use streamlines.`,
    );
  }
  return withDevice(
    given.device,
    () => [seedsOf(chosen)],
    (device) =>
      trace(steps, chosen, (ranks) => contextsFor(declaration.name, device, given, { ranks })),
  );
}
pathlines.declaration = declaration;
