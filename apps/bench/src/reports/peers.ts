import type { Outcome, Result } from '../job.js';
import { differences, TIMED_CALLS, timingOf } from '../method.js';
import { markdown } from './table.js';

export interface PeerResult extends Result {
  readonly name: string;
  readonly filter: string;
}

/** One workload's results. */
export interface Comparison {
  readonly workload: string;
  /** Whether it counts in the geometric mean. */
  readonly isHeadline?: boolean;
  readonly tolerances?: Partial<Outcome>;
  /** Meshwright on one thread, on two, and with ten times the cells. */
  readonly scaling?: Readonly<Record<'one' | 'two' | 'large', Result>>;
  readonly ours: Result;
  readonly peers: readonly PeerResult[];
}

const HEADING = ['Workload', 'Contender', 'Best, ms', 'Ratio', 'First, ms', 'Cores', 'Result'];

const LEGEND = [
  `Best: the filter alone, best of ${TIMED_CALLS} warm calls, each on fresh data.`,
  "Ratio: Meshwright's best over the peer's, so below 1 is faster.",
  'First: the first call in a new process.',
  'Cores: processor time over elapsed time. Well above 1, the filter used threads.',
];

function ratioOf(ours: Result, peer: Result): number {
  return timingOf(ours.samples).best / timingOf(peer.samples).best;
}

function rowsOf({ workload, ours, peers, tolerances }: Comparison): string[][] {
  const figures = ({ samples }: Result, ratio = ''): string[] => {
    const { best, first, cores } = timingOf(samples);
    return [best.toFixed(1), ratio, first.toFixed(1), cores.toFixed(1)];
  };
  const { points, cells, measure } = ours.outcome;
  const outcome = `${points} points, ${cells} cells, measure ${measure.toFixed(2)}`;
  return [
    [workload, 'Meshwright', ...figures(ours), outcome],
    ...peers.map((peer) => {
      const found = differences(ours.outcome, peer.outcome, tolerances);
      return [
        '',
        `${peer.name} ${peer.filter.split('/').at(-1)}`,
        ...figures(peer, ratioOf(ours, peer).toPrecision(2)),
        found.length === 0 ? 'agrees' : `DIFFERS: ${found.join(', ')}`,
      ];
    }),
  ];
}

/** A line for each peer that did several workloads. */
function geometricMeans(comparisons: readonly Comparison[]): string[] {
  const ratios = comparisons.flatMap(({ ours, peers }) =>
    peers.map((peer) => ({ name: peer.name, log: Math.log(ratioOf(ours, peer)) })),
  );
  return [...new Set(ratios.map(({ name }) => name))].flatMap((name) => {
    const own = ratios.filter((ratio) => ratio.name === name);
    const mean = Math.exp(own.reduce((sum, { log }) => sum + log, 0) / own.length);
    return own.length > 1
      ? `Geometric mean of the ${own.length} headline ratios to ${name}: ${mean.toPrecision(2)}`
      : [];
  });
}

export function allAgree(comparisons: readonly Comparison[]): boolean {
  return comparisons.every(({ ours, peers, tolerances }) =>
    peers.every((peer) => differences(ours.outcome, peer.outcome, tolerances).length === 0),
  );
}

/** The table, what its columns mean, and the contenders' versions. */
export function report(comparisons: readonly Comparison[]): string[] {
  const versions = comparisons.flatMap(({ ours, peers }) => [
    `Meshwright ${ours.about}`,
    ...peers.map(({ name, about }) => `${name} ${about}`),
  ]);
  const table = markdown(HEADING, comparisons.flatMap(rowsOf));
  return [
    ...table,
    '',
    ...geometricMeans(comparisons.filter(({ isHeadline }) => isHeadline)),
    ...LEGEND,
    '',
    ...new Set(versions),
  ];
}
