/** A closed interval. It is empty when `min` exceeds `max`. */
export type Range = { readonly min: number; readonly max: number };

/** An axis-aligned box: one range for each of three axes. */
export type Bounds = readonly [x: Range, y: Range, z: Range];

/** The range that holds nothing. */
export const emptyRange: Range = Object.freeze({ min: Infinity, max: -Infinity });

/** The box that holds nothing. */
export const emptyBounds: Bounds = Object.freeze([emptyRange, emptyRange, emptyRange] as const);

/** Whether `range` holds nothing. */
export function isEmptyRange(range: Range): boolean {
  return !(range.min <= range.max);
}

/** The smallest range that holds all of `ranges`. */
export function unionOfRanges(ranges: Iterable<Range>): Range {
  let { min, max } = emptyRange;
  for (const range of ranges) {
    if (range.min < min) min = range.min;
    if (range.max > max) max = range.max;
  }
  return { min, max };
}

/** The smallest box that holds all of `boxes`. */
export function unionOfBounds(boxes: readonly Bounds[]): Bounds {
  const along = (axis: number): Range => unionOfRanges(boxes.map((box) => box[axis]));
  return [along(0), along(1), along(2)];
}
