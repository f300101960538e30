// The options and the first steps that all the filters here share.
import type { ArrayHandle } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import { type CheckedOptions, type FilterContext, refinementOptions } from '@meshwright/engine';
import { integratorNamed, INTEGRATORS } from '../advection/integrators.js';
import { type Particles, releaseParticles } from '../advection/particles.js';
import type { Motion } from '../advection/rounds.js';
import { type Snapshot, snapshotOf } from '../advection/snapshot.js';
import { seedConflict, seedOptions } from './seeds.js';

export const velocityOption = {
  type: 'field',
  associations: ['point', 'cell'],
  components: [2, 3],
  description: 'The velocity.',
} as const;

export const integratorOptions = {
  integrator: {
    type: 'text',
    choices: INTEGRATORS,
    default: 'rk4',
    description: 'The method. rk45 adapts its step.',
  },
  stepTolerance: {
    type: 'number',
    min: 1e-15,
    default: 1e-6,
    description: "For rk45: the error allowed in a step, as a share of the bounds' diagonal.",
  },
  minStep: {
    type: 'number',
    min: 0,
    optional: true,
    description: 'For rk45: the shortest step. Default: a millionth of the first.',
  },
  maxStep: { type: 'number', min: 0, optional: true, description: 'For rk45: the longest step.' },
} as const;

export const tracingOptions = {
  field: velocityOption,
  ...seedOptions,
  step: {
    type: 'number',
    description:
      'The time that a step takes, or for rk45 the first. A negative one reverses the direction.',
    quantity: 'time',
    start: 0.005,
    span: [0.0005, 0.1],
    scale: 'logarithmic',
  },
  steps: {
    type: 'number',
    integer: true,
    min: 0,
    max: 1e9,
    default: 1000,
    description: 'The most steps that a particle takes.',
    span: [0, 5000],
  },
  duration: {
    type: 'number',
    min: 0,
    optional: true,
    description: 'The longest time that a particle travels.',
    quantity: 'time',
    start: 0.5,
    span: [0, 5],
  },
  direction: {
    type: 'text',
    choices: ['forward', 'backward', 'both'],
    default: 'forward',
    description: 'The way to go in time.',
  },
  ...integratorOptions,
  ...refinementOptions,
} as const;

/** The options of particles in a flow that does not change. */
export const steadyOptions = {
  ...tracingOptions,
  minSpeed: {
    type: 'number',
    min: 0,
    default: 0,
    description: 'A particle that is no faster has stalled.',
  },
} as const;

type Stepping = CheckedOptions<typeof integratorOptions> & { readonly step: number };

export function stepConflict({
  step,
  minStep,
  maxStep,
}: Omit<Stepping, 'step'> & { readonly step?: number }): string | undefined {
  if ([step, minStep, maxStep].includes(0)) return 'a step cannot be 0.';
  return (minStep ?? 0) > (maxStep ?? Infinity) ? '"minStep" is more than "maxStep".' : undefined;
}

export function tracingConflict(
  options: CheckedOptions<typeof tracingOptions>,
): string | undefined {
  return seedConflict(options) ?? stepConflict(options);
}

/** Stands for no limit, as a GPU need not have infinities. */
const FOREVER = 1e37;

function firstStep({ integrator, step, maxStep = FOREVER }: Stepping): number {
  return Math.min(Math.abs(step), integrator === 'rk45' ? maxStep : FOREVER);
}

/** 1 for forward in time, and -1 for backward. */
export function wayOf({ step, direction }: { step: number; direction: string }): number {
  return Math.sign(step) * (direction === 'backward' ? -1 : 1);
}

export function release(
  seeds: ArrayHandle,
  options: Stepping & { direction: string },
  context: FilterContext,
): Promise<Particles> {
  const bothWays = options.direction === 'both';
  return releaseParticles(
    seeds,
    { way: wayOf(options), step: firstStep(options), bothWays },
    context,
  );
}

export function motionIn(
  { size }: Snapshot,
  options: Stepping & { steps: number; duration: number | undefined; minSpeed: number },
): Motion {
  const step = firstStep(options);
  const { minStep = step * 1e-6, maxStep = FOREVER, duration = FOREVER, minSpeed } = options;
  const control = { step, minStep, maxStep, tolerance: options.stepTolerance * size };
  const integrator = integratorNamed(options.integrator, control);
  return { integrator, until: duration, maxSteps: options.steps, minSpeed };
}

/** The flow in the partitions that a filter is given. */
export function flowIn(
  inputs: readonly { data: DataSet; options: { field: Field | undefined } }[],
  context: FilterContext,
): Promise<Snapshot> {
  return snapshotOf(
    inputs.map(({ data, options }) => ({ data, field: options.field! })),
    context,
  );
}

/** `result`, in the coordinates and at the time of the flow that it was traced in. */
export function placedIn({ place }: Snapshot, result: DataSet): DataSet {
  return place ? result.with(place) : result;
}
