import type { ArrayHandle } from '@meshwright/arrays';
import type { FilterContext } from '../contract/context.js';
import type { Wants } from '../contract/wants.js';
import { type Box, grown, sizesOf, touch } from './boxes.js';

/**
 * How far from a point another partition may have put its own copy, given the `shortest` and `longest`
 * edges there. Each side has rounded its coordinates in its own way, perhaps to a few digits of text.
 * The whole mesh's size has no say, as its cells may differ in size by many orders.
 *
 * @param rounding - The spacing of the floats that hold the point.
 */
export function reachOf(shortest: number, longest: number, rounding: number): number {
  if (!(longest > 0)) return 8 * rounding;
  return Math.min(Math.max(8 * rounding, 5e-4 * shortest, 1e-6 * longest), longest / 4);
}

/** The spacing of floats near 1, in the type that holds `points` or that a GPU has made of it. */
export function epsilonOf({ type }: ArrayHandle, { device }: FilterContext): number {
  return type.scalar.bytes === 8 && !device.hasOwnMemory ? 2 ** -52 : 2 ** -23;
}

/** How far rounding may have moved a point of `box` along each axis. A map's heights are finer than its eastings. */
export const roundingsIn = ({ low, high }: Box, epsilon: number): number[] =>
  low.map((x, axis) => 8 * epsilon * Math.max(Math.abs(x), Math.abs(high[axis])));

/** `box`, with room for the reach of any point in it. */
export function widened(box: Box, epsilon: number, { distance = 0 }: Wants): Box {
  if (!touch(box, box)) return box;
  const size = Math.hypot(...sizesOf(box));
  const far = Math.max(...box.low.map(Math.abs), ...box.high.map(Math.abs));
  const margin = Math.max(distance, 5e-4 * size, 8 * epsilon * far);
  return grown(box, [margin, margin, margin]);
}
