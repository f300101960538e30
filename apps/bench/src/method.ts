import type { Outcome, Sample } from './job.js';

/** The calls at the end of a run, of which the best counts. */
export const TIMED_CALLS = 5;

/** The runs of a whole job, of which the best counts. */
export const WHOLE_RUNS = 3;

/** A script that takes this many times as long as another will not win by being run again. */
export const HOPELESS = 2;

/** Programs may cut a polygon along different diagonals, which changes its area a little. */
const USUAL_TOLERANCES = { points: 0, cells: 0, measure: 1e-3 };

export interface Timing {
  /** The first call in a new process, in milliseconds. */
  readonly first: number;
  readonly best: number;
  /** Processor time over elapsed time in the timed calls, which shows whether threads were used. */
  readonly cores: number;
}

export function timingOf(samples: readonly Sample[]): Timing {
  const timed = samples.slice(-TIMED_CALLS);
  const total = (key: keyof Sample): number => timed.reduce((sum, each) => sum + each[key], 0);
  return {
    first: samples[0].wall,
    best: Math.min(...timed.map(({ wall }) => wall)),
    cores: total('cpu') / total('wall'),
  };
}

export function fastest<T>(contenders: readonly T[], timeOf: (contender: T) => number): T {
  return contenders.reduce((best, next) => (timeOf(next) < timeOf(best) ? next : best));
}

/** How a peer's result differs from ours, in words. Empty if they agree. */
export function differences(
  ours: Outcome,
  theirs: Outcome,
  tolerances: Partial<Outcome> = USUAL_TOLERANCES,
): string[] {
  return (Object.entries(tolerances) as [keyof Outcome, number][])
    .filter(([key, share]) => !(Math.abs(ours[key] - theirs[key]) <= share * theirs[key]))
    .map(([key]) => `${key} ${theirs[key]} against ${ours[key]}`);
}

interface Entry {
  readonly outcome: Outcome;
  readonly tolerances?: Partial<Outcome>;
}

export function allAgree(contests: readonly { ours: Entry; peers: readonly Entry[] }[]): boolean {
  return contests.every(({ ours, peers }) =>
    peers.every((peer) => differences(ours.outcome, peer.outcome, peer.tolerances).length === 0),
  );
}
