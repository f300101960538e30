import type { Outcome } from '../job.js';
import { differences, fastest, HOPELESS, WHOLE_RUNS } from '../method.js';
import { inWords, summaryOf, verdictOn } from './summary.js';
import { markdown } from './table.js';

/** How one contender did a whole job. */
export interface Finish {
  readonly name: string;
  /** In the order of the runs. */
  readonly seconds: readonly number[];
  readonly outcome: Outcome;
  readonly tolerances?: Partial<Outcome>;
}

/** One whole job's results. */
export interface Race {
  readonly job: string;
  readonly ours: Finish;
  readonly peers: readonly Finish[];
}

const LEGEND = [
  `A whole job's time runs from the start of the process to its exit, and is the best of ${WHOLE_RUNS}.`,
  `A script that takes over ${HOPELESS} times as long as the fastest is not run again.`,
];

const best = ({ seconds }: Finish): number => Math.min(...seconds);

function runsOf({ job, ours, peers }: Race): string[][] {
  const times = ({ seconds }: Finish): string => seconds.map((time) => time.toFixed(3)).join(', ');
  return [
    [job, ours.name, times(ours), inWords(ours.outcome)],
    ...peers.map((peer) => {
      const found = differences(ours.outcome, peer.outcome, peer.tolerances);
      return ['', peer.name, times(peer), verdictOn(found)];
    }),
  ];
}

/** Every run, and then each job against its fastest peer. */
export function wholeJobReport(races: readonly Race[]): string[] {
  const standings = races.map(({ job, ours, peers }) => {
    const winner = fastest(peers, best);
    return { name: job, ours: best(ours), winner: winner.name, theirs: best(winner) };
  });
  return [
    ...markdown(['Whole job', 'Contender', 'Runs, s', 'Result'], races.flatMap(runsOf)),
    '',
    ...summaryOf('Whole job', 's', standings),
    ...LEGEND,
  ];
}
