import { arrayFrom } from '@meshwright/arrays';
import { Float64, Id, type Vec3, vecMath } from '@meshwright/types';
import {
  type ArrayReader,
  constant,
  defineObject,
  helper,
  wholeIn,
  type WorkletObject,
} from '@meshwright/worklet';
import { FlowStatus } from '../status.js';

/** The most velocities that one step needs. */
export const MOST_STAGES = 7;

type Slopes = ArrayReader<Vec3>;

/**
 * An explicit Runge–Kutta method, taken a stage at a time, so that a particle can change partition
 * in the middle of a step. The velocity of stage `n` is `slopes[first + n]`. Stage 0 is at the start
 * of the step, and the last is at its end, where it also serves as stage 0 of the next.
 */
export interface Integrator {
  lastStage(): number;
  /** When a stage is, as a share of the step. */
  shareAt(stage: number): number;
  /** The velocity that leads from the start of the step to a stage, if kept up for the whole step. */
  slopeTo(stage: number, slopes: Slopes, first: number): Vec3;
  /** The status of a finished step, which is 0 if it has to be done again, and the size to try next. */
  judge(
    size: number,
    slopes: Slopes,
    first: number,
  ): { readonly status: number; readonly size: number };
}

interface Tableau {
  /** For each stage from 1, the weights of those before it. */
  readonly stages: readonly (readonly number[])[];
  /** The weights that give the difference from an embedded method of order 4. */
  readonly error?: readonly number[];
}

const tableaus = {
  euler: { stages: [[1]] },
  rk4: { stages: [[1 / 2], [0, 1 / 2], [0, 0, 1], [1 / 6, 1 / 3, 1 / 3, 1 / 6]] },
  // Dormand and Prince, "A family of embedded Runge–Kutta formulae" (1980).
  rk45: {
    stages: [
      [1 / 5],
      [3 / 40, 9 / 40],
      [44 / 45, -56 / 15, 32 / 9],
      [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
      [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
      [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
    ],
    error: [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40],
  },
} satisfies Record<string, Tableau>;

export const INTEGRATORS = Object.keys(tableaus) as (keyof typeof tableaus)[];

/** Row `n` of the table has the weights of the first `n` slopes, and in its last column their sum. */
const COLUMNS = MOST_STAGES + 1;

const weighted = helper(
  { COLUMNS },
  ({ COLUMNS }) =>
    (table: ArrayReader<number>, row: number, slopes: Slopes, first: number): Vec3 => {
      const sum: Vec3 = [0, 0, 0];
      for (let n = 0; n < row; n++) {
        const [weight, slope] = [table.get(COLUMNS * row + n), slopes.get(first + n)];
        for (let axis = 0; axis < 3; axis++) sum[axis] += weight * slope[axis];
      }
      return sum;
    },
);

const rungeKutta = defineObject({
  name: 'Runge–Kutta method',
  args: {
    table: wholeIn(Float64),
    last: constant(Id),
    /** 0 for a method with a fixed step. */
    tolerance: constant(Float64),
    minStep: constant(Float64),
    maxStep: constant(Float64),
  },
  uses: { weighted, magnitude: vecMath.magnitude, FlowStatus, COLUMNS },
  methods: {
    lastStage: ({ last }): number => last,
    shareAt: ({ table, COLUMNS }, stage: number): number => table.get(COLUMNS * (stage + 1) - 1),
    slopeTo: ({ table, weighted }, stage: number, slopes: Slopes, first: number): Vec3 =>
      weighted(table, stage, slopes, first),
    judge(self, size: number, slopes: Slopes, first: number) {
      const { table, last, tolerance, minStep, maxStep, weighted, magnitude, FlowStatus } = self;
      if (tolerance === 0) return { status: FlowStatus.success, size: maxStep };
      const excess = (size * magnitude(weighted(table, last + 1, slopes, first))) / tolerance;
      const factor = excess < 1e-4 ? 5 : excess < 1e4 ? 0.9 * Math.pow(excess, -0.2) : 0.1;
      const missed = size <= minStep ? FlowStatus.inexact : 0;
      return {
        status: excess <= 1 ? FlowStatus.success : missed,
        size: Math.max(minStep, Math.min(size * Math.min(factor, 5), maxStep)),
      };
    },
  },
});

/** How an integrator chooses its steps. A fixed one knows only `step`. */
export interface StepControl {
  readonly step: number;
  /** The error allowed in one step, as a length. */
  readonly tolerance: number;
  readonly minStep: number;
  readonly maxStep: number;
}

export function integratorNamed(
  name: string,
  { step, ...adaptive }: StepControl,
): WorkletObject<Integrator> {
  const { stages, error }: Tableau = tableaus[name as keyof typeof tableaus];
  const rows = [[], ...stages, error ?? []].map((weights) => [
    ...Array.from({ length: MOST_STAGES }, (_, n) => weights[n] ?? 0),
    weights.reduce((sum, weight) => sum + weight, 0),
  ]);
  const control = error ? adaptive : { tolerance: 0, minStep: step, maxStep: step };
  return rungeKutta({ table: arrayFrom(Float64, rows.flat()), last: stages.length, ...control });
}
