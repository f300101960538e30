import type { Outcome } from '../job.js';
import { markdown } from './table.js';

/** Meshwright's best time for something, and that of the fastest peer. */
interface Standing {
  readonly name: string;
  readonly ours: number;
  readonly winner: string;
  readonly theirs: number;
}

const DECIMALS = { s: 3, ms: 1 };

export const inWords = ({ points, cells, measure }: Outcome): string =>
  `${points} points, ${cells} cells, measure ${measure.toFixed(2)}`;

export const verdictOn = (differences: readonly string[]): string =>
  differences.length === 0 ? 'agrees' : `DIFFERS: ${differences.join(', ')}`;

/** A row for each standing, and the geometric mean, the median and the greatest of the ratios. */
export function summaryOf(
  subject: string,
  unit: keyof typeof DECIMALS,
  standings: readonly Standing[],
): string[] {
  if (standings.length === 0) return [];
  const heading = [subject, `Meshwright, ${unit}`, 'Fastest peer', `Peer, ${unit}`, 'Ratio'];
  const rows = standings.map(({ name, ours, winner, theirs }) => [
    name,
    ours.toFixed(DECIMALS[unit]),
    winner,
    theirs.toFixed(DECIMALS[unit]),
    (ours / theirs).toFixed(2),
  ]);
  const ratios = standings.map(({ ours, theirs }) => ours / theirs).sort((a, b) => a - b);
  const count = ratios.length;
  const [mean, median, greatest] = [
    ratios.reduce((product, ratio) => product * ratio) ** (1 / count),
    (ratios[(count - 1) >> 1] + ratios[count >> 1]) / 2,
    ratios[count - 1],
  ].map((figure) => figure.toFixed(2));
  return [
    ...markdown(heading, rows),
    '',
    `Geometric mean of the ${count} ratios: ${mean}. Median: ${median}. Greatest: ${greatest}.`,
  ];
}
