import type { Result } from '../job.js';
import { timingOf } from '../method.js';
import type { Comparison } from './peers.js';
import { markdown } from './table.js';

const HEADING = [
  'Workload',
  'In + out, MB',
  '÷ moving them',
  'Memory ÷ them',
  'Two threads',
  '10 × time',
  '10 × memory',
];

const LEGEND = [
  'In + out: the arrays of the input, and the new ones of the output.',
  '÷ moving them: the best time over that of one thread reading or writing each of those bytes once.',
  'Memory ÷ them: the peak above the idle process, up to the end of the first call.',
  'Two threads: how many times as fast as one. 10 ×: with ten times the cells. These need --scaling.',
];

const best = ({ samples }: Result): number => timingOf(samples).best;

/** Meshwright's own costs. `bandwidth` is in bytes read plus bytes written in a millisecond. */
export function costReport(comparisons: readonly Comparison[], bandwidth: number): string[] {
  const rows = comparisons.flatMap(({ workload, ours, scaling }) => {
    if (!ours.footprint) return [];
    const { bytes, peak } = ours.footprint;
    const scaled = scaling && [
      best(scaling.one) / best(scaling.two),
      best(scaling.large) / best(ours),
      scaling.large.footprint!.peak / peak,
    ];
    const figures = [best(ours) / (bytes / bandwidth), peak / bytes].map((x) => x.toFixed(1));
    return [
      [
        workload,
        (bytes / 1e6).toFixed(0),
        ...figures,
        ...(scaled?.map((x) => x.toFixed(1)) ?? ['', '', '']),
      ],
    ];
  });
  if (rows.length === 0) return [];
  return [
    ...markdown(HEADING, rows),
    '',
    `Copy bandwidth: ${(bandwidth / 1e6).toFixed(1)} GB/s, read plus written.`,
    ...LEGEND,
  ];
}
