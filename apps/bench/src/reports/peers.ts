import type { Outcome, Result } from '../job.js';
import { differences, fastest, TIMED_CALLS, timingOf } from '../method.js';
import { inWords, summaryOf, verdictOn } from './summary.js';
import { markdown } from './table.js';

export interface PeerResult extends Result {
  readonly name: string;
  readonly filter: string;
  readonly tolerances?: Partial<Outcome>;
}

/** One workload's results. */
export interface Comparison {
  readonly workload: string;
  /** Whether it counts in the geometric mean. */
  readonly isHeadline?: boolean;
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

const bestTime = ({ samples }: Result): number => timingOf(samples).best;

const titleOf = ({ name, filter }: PeerResult): string => `${name} ${filter.split('/').at(-1)}`;

function rowsOf({ workload, ours, peers }: Comparison): string[][] {
  const figures = ({ samples }: Result, ratio = ''): string[] => {
    const { best, first, cores } = timingOf(samples);
    return [best.toFixed(1), ratio, first.toFixed(1), cores.toFixed(1)];
  };
  return [
    [workload, 'Meshwright', ...figures(ours), inWords(ours.outcome)],
    ...peers.map((peer) => {
      const found = differences(ours.outcome, peer.outcome, peer.tolerances);
      return [
        '',
        titleOf(peer),
        ...figures(peer, (bestTime(ours) / bestTime(peer)).toPrecision(2)),
        verdictOn(found),
      ];
    }),
  ];
}

/** Each headline workload against its fastest peer. */
function headlines(comparisons: readonly Comparison[]): string[] {
  const standings = comparisons
    .filter(({ isHeadline, peers }) => isHeadline && peers.length > 0)
    .map(({ workload, ours, peers }) => {
      const winner = fastest(peers, bestTime);
      return {
        name: workload,
        ours: bestTime(ours),
        winner: titleOf(winner),
        theirs: bestTime(winner),
      };
    });
  return summaryOf('Warm filter', 'ms', standings);
}

/** The table, what its columns mean, and the contenders' versions. */
export function report(comparisons: readonly Comparison[]): string[] {
  const versions = comparisons.flatMap(({ ours, peers }) => [
    `Meshwright ${ours.about}`,
    ...peers.map(({ name, about }) => `${name}, ${about}`),
  ]);
  const table = markdown(HEADING, comparisons.flatMap(rowsOf));
  return [...table, '', ...headlines(comparisons), ...LEGEND, '', ...new Set(versions)];
}
