import { type Bounds, isEmptyRange, type Range } from '../range.js';
import type { Vec3 } from '../vec.js';

/** Operations on ranges. A worklet can list them in `uses`. */
export const rangeMath = {
  /** Whether it holds nothing. */
  isEmpty: isEmptyRange,

  /** Whether `value` lies in it, or on either end. */
  contains: ({ min, max }: Range, value: number): boolean => value >= min && value <= max,

  /** From one end to the other, or 0 if it is empty. */
  length: ({ min, max }: Range): number => (min < max ? max - min : 0),

  /** Its middle, or NaN if it is empty. */
  center: ({ min, max }: Range): number => (min <= max ? min / 2 + max / 2 : NaN),

  /** The smallest range that also holds `value`. NaN changes nothing. */
  include: ({ min, max }: Range, value: number): Range => {
    if (Number.isNaN(value)) return { min, max };
    if (!(min <= max)) return { min: value, max: value };
    return { min: Math.min(min, value), max: Math.max(max, value) };
  },

  /** The smallest range that holds both. */
  union: (a: Range, b: Range): Range => {
    if (!(a.min <= a.max)) return b;
    if (!(b.min <= b.max)) return a;
    return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
  },

  /** What both hold. */
  intersection: (a: Range, b: Range): Range => {
    const [min, max] = [Math.max(a.min, b.min), Math.min(a.max, b.max)];
    return min <= max ? { min, max } : { min: Infinity, max: -Infinity };
  },
};

/** Operations on boxes. A box is empty if any of its ranges is. A worklet can list them in `uses`. */
export const boundsMath = {
  /** The box between its lowest and its highest corner. */
  fromCorners: (low: Readonly<Vec3>, high: Readonly<Vec3>): Bounds => [
    { min: low[0], max: high[0] },
    { min: low[1], max: high[1] },
    { min: low[2], max: high[2] },
  ],

  /** Its lowest and its highest corner. */
  corners: ([x, y, z]: Bounds): [low: Vec3, high: Vec3] => [
    [x.min, y.min, z.min],
    [x.max, y.max, z.max],
  ],

  /** Whether it holds nothing. */
  isEmpty: ([x, y, z]: Bounds): boolean => !(x.min <= x.max && y.min <= y.max && z.min <= z.max),

  /** Whether `point` lies in it, or on its surface. */
  contains: (box: Bounds, point: Readonly<Vec3>): boolean => {
    for (let axis = 0; axis < 3; axis++) {
      if (!(point[axis] >= box[axis].min && point[axis] <= box[axis].max)) return false;
    }
    return true;
  },

  /** Its length along each axis, or zeros if it is empty. */
  size: ([x, y, z]: Bounds): Vec3 =>
    x.min <= x.max && y.min <= y.max && z.min <= z.max
      ? [x.max - x.min, y.max - y.min, z.max - z.min]
      : [0, 0, 0],

  /** Its middle, or NaNs if it is empty. */
  center: ([x, y, z]: Bounds): Vec3 =>
    x.min <= x.max && y.min <= y.max && z.min <= z.max
      ? [x.min / 2 + x.max / 2, y.min / 2 + y.max / 2, z.min / 2 + z.max / 2]
      : [NaN, NaN, NaN],

  /** The smallest box that also holds a point. A point with a NaN changes nothing. */
  include: ([x, y, z]: Bounds, [px, py, pz]: Readonly<Vec3>): Bounds => {
    if (Number.isNaN(px) || Number.isNaN(py) || Number.isNaN(pz)) return [x, y, z];
    const held = x.min <= x.max && y.min <= y.max && z.min <= z.max;
    return [
      held ? { min: Math.min(x.min, px), max: Math.max(x.max, px) } : { min: px, max: px },
      held ? { min: Math.min(y.min, py), max: Math.max(y.max, py) } : { min: py, max: py },
      held ? { min: Math.min(z.min, pz), max: Math.max(z.max, pz) } : { min: pz, max: pz },
    ];
  },

  /** The smallest box that holds both. */
  union: (a: Bounds, b: Bounds): Bounds => {
    for (const { min, max } of a) if (!(min <= max)) return b;
    for (const { min, max } of b) if (!(min <= max)) return a;
    return [
      { min: Math.min(a[0].min, b[0].min), max: Math.max(a[0].max, b[0].max) },
      { min: Math.min(a[1].min, b[1].min), max: Math.max(a[1].max, b[1].max) },
      { min: Math.min(a[2].min, b[2].min), max: Math.max(a[2].max, b[2].max) },
    ];
  },

  /** What both hold. */
  intersection: (a: Bounds, b: Bounds): Bounds => {
    const x = { min: Math.max(a[0].min, b[0].min), max: Math.min(a[0].max, b[0].max) };
    const y = { min: Math.max(a[1].min, b[1].min), max: Math.min(a[1].max, b[1].max) };
    const z = { min: Math.max(a[2].min, b[2].min), max: Math.min(a[2].max, b[2].max) };
    const none = { min: Infinity, max: -Infinity };
    return x.min <= x.max && y.min <= y.max && z.min <= z.max ? [x, y, z] : [none, none, none];
  },
};
