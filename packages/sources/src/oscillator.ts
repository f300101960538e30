import { arrayFrom } from '@meshwright/arrays';
import { type DataSet, pointField } from '@meshwright/dataset';
import { Float32, Float64, type Value, vec, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import { fieldIn, invoke, mapField, wholeIn } from '@meshwright/worklet';
import { checkNames, checkFinite, refuse } from './checks.js';
import { cube, type CubeOptions } from './cube.js';

/** A Gaussian bell whose height swings with time, from 1 at time 0. */
export interface Oscillation {
  /** The height is cos ωt; exp(−ζωt) cos(√(1 − ζ²) ωt); or sin(ωt) / ωt. */
  readonly kind: 'periodic' | 'damped' | 'decaying';
  readonly center: Readonly<Vec3>;
  /** The bell's standard deviation. */
  readonly radius: number;
  /** ω, in radians for each unit of time. */
  readonly omega: number;
  /** ζ, from 0 to 1, for a damped one. Default: 0.1. */
  readonly zeta?: number;
}

/** The options of {@link oscillator}. */
export interface OscillatorOptions extends CubeOptions {
  /** Default: 0. */
  readonly time?: number;
  /** Default: one of each kind. */
  readonly oscillations?: readonly Oscillation[];
}

const ONE_OF_EACH: readonly Oscillation[] = [
  { kind: 'periodic', center: [0.5, 0.5, 0.5], radius: 0.2, omega: 2 * Math.PI },
  { kind: 'damped', center: [0.25, 0.25, 0.5], radius: 0.12, omega: 4 * Math.PI },
  { kind: 'decaying', center: [0.75, 0.75, 0.5], radius: 0.12, omega: 6 * Math.PI },
];

const Bell = vec(Float64, 5);

const sample = mapField({
  name: 'oscillator',
  args: { point: fieldIn(Vec3f64), bells: wholeIn(Bell) },
  returns: Float32,
  uses: { distance: vecMath.distance },
  body: ({ point, bells }, { distance }) => {
    let sum = 0;
    for (let n = 0; n < bells.length; n++) {
      const [x, y, z, radius, height] = bells.get(n);
      const away = distance(point, [x, y, z]) / radius;
      sum += height * Math.exp((-away * away) / 2);
    }
    return sum;
  },
});

function bellAt(
  time: number,
  { kind, center, radius, omega, zeta = 0.1 }: Oscillation,
): Value<typeof Bell> {
  checkFinite('oscillator', { center }, 3);
  checkFinite('oscillator', { omega });
  if (!(radius > 0)) refuse('oscillator', 'radius', 'more than 0', radius);
  if (!(zeta >= 0 && zeta <= 1)) refuse('oscillator', 'zeta', 'from 0 to 1', zeta);
  const phase = omega * time;
  const heights = {
    periodic: Math.cos(phase),
    damped: Math.exp(-zeta * phase) * Math.cos(Math.sqrt(1 - zeta ** 2) * phase),
    decaying: phase === 0 ? 1 : Math.sin(phase) / phase,
  };
  if (!Object.hasOwn(heights, kind))
    refuse('oscillator', 'kind', 'periodic, damped or decaying', kind);
  return [...center, radius, heights[kind]];
}

/**
 * The unit cube with the point field `oscillating`: a sum of bells that swing with time.
 *
 * @example
 * const frames = await Promise.all([0, 0.1, 0.2].map((time) => oscillator({ time })));
 */
export async function oscillator(options: OscillatorOptions = {}): Promise<DataSet> {
  checkNames('oscillator', options, ['dimensions', 'time', 'oscillations']);
  const { time = 0, oscillations = ONE_OF_EACH } = options;
  checkFinite('oscillator', { time });
  const grid = cube('oscillator', options, 0, 1);
  const bells = arrayFrom(
    Bell,
    oscillations.map((each) => bellAt(time, each)),
  );
  const values = await invoke(sample, { point: grid.points, bells }, options);
  return grid.with({
    fields: [pointField('oscillating', values, { role: 'scalars' })],
    metadata: { time },
  });
}
