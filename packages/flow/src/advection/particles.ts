import { allocateArray, type ArrayHandle, componentArray } from '@meshwright/arrays';
import type { FilterContext } from '@meshwright/engine';
import { Float64, Id, Id2, Id3, Id4, vec, Vec3f64 } from '@meshwright/types';
import { constant, mapField, wholeIn, wholeOut } from '@meshwright/worklet';
import { MOST_STAGES } from './integrators.js';

const Clock = vec(Float64, 5);

/** A particle's whole state. With its entries in these arrays, any process can carry on with it. */
export const particlesIn = {
  /** Where the present attempt at a step began. */
  positions: wholeOut(Vec3f64),
  /**
   * The time from the seed to the start of the present step; the length that steps should have;
   * that of the present one; how much of it is done; and the size of the present attempt.
   */
  clocks: wholeOut(Clock),
  /** The next stage; the steps taken; the failed attempts in this step; and 1 or -1 for the way. */
  counters: wholeOut(Id4),
  /** `MOST_STAGES` velocities for each particle. */
  slopes: wholeOut(Vec3f64),
  /** The partition to be asked for the next stage, or -1 at rest; and the first asked, or -1. */
  routes: wholeOut(Id2),
  /** The particle's own, which is 0 while it moves, and the last of its integrator and evaluator. */
  statuses: wholeOut(Id3),
};

export type Particles = Readonly<Record<keyof typeof particlesIn, ArrayHandle>>;

const release = mapField({
  name: 'releaseParticles',
  args: { seeds: wholeIn(Vec3f64), way: constant(Id), step: constant(Float64), ...particlesIn },
  body: ({ seeds, way, step, positions, clocks, counters, index }) => {
    const isFirst = index < seeds.length;
    positions.set(index, seeds.get(isFirst ? index : index - seeds.length));
    clocks.set(index, [0, step, 0, 0, 0]);
    counters.set(index, [0, 0, 0, isFirst ? way : -way]);
  },
});

/** A particle at each seed that goes one `way`, and for `bothWays`, then one that goes the other. */
export async function releaseParticles(
  seeds: ArrayHandle,
  { way, step, bothWays }: { way: number; step: number; bothWays: boolean },
  { invoke }: FilterContext,
): Promise<Particles> {
  const count = seeds.length * (bothWays ? 2 : 1);
  const particles: Particles = {
    positions: allocateArray(Vec3f64, count),
    clocks: allocateArray(Clock, count),
    counters: allocateArray(Id4, count),
    slopes: allocateArray(Vec3f64, count * MOST_STAGES),
    routes: allocateArray(Id2, count),
    statuses: allocateArray(Id3, count),
  };
  await invoke(release, { seeds, way, step, ...particles }, { count });
  return particles;
}

/** Parts of the state, by name. */
export function partsOf({
  clocks,
  counters,
  routes,
  statuses,
}: Particles): Record<
  'elapsed' | 'steps' | 'way' | 'partition' | 'status' | 'integratorStatus' | 'evaluatorStatus',
  ArrayHandle
> {
  return {
    elapsed: componentArray(clocks, 0),
    steps: componentArray(counters, 1),
    way: componentArray(counters, 3),
    partition: componentArray(routes, 0),
    status: componentArray(statuses, 0),
    integratorStatus: componentArray(statuses, 1),
    evaluatorStatus: componentArray(statuses, 2),
  };
}
