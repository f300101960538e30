import type { Range } from '@meshwright/types';

/** For a filter's `needs`: whether a range, widened for rounding, has a value from `least` to `most`. */
export function meets({ min, max }: Range, least: number, most = least): boolean {
  const slack = Number.isFinite(max - min) ? 1e-9 * Math.max(Math.abs(min), Math.abs(max)) : 0;
  return min - slack <= most && max + slack >= least;
}
