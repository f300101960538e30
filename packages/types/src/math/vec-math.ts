import type { Vec3 } from '../vec.js';
import type { SameLength, VecLike } from './operands.js';

/**
 * Arithmetic on Vecs of any length. Results are new Vecs. A worklet can list all of it, or any one
 * function, in `uses`.
 *
 * @example
 * const normal = vecMath.normalize(vecMath.cross([2, 0, 0], [0, 3, 0])); // [0, 0, 1]
 */
export const vecMath = {
  /** `a + b`. */
  add: <V extends VecLike>(a: V, b: NoInfer<Readonly<SameLength<V>>>): SameLength<V> => {
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = a[i] + b[i];
    return result as SameLength<V>;
  },

  /** `a - b`. */
  subtract: <V extends VecLike>(a: V, b: NoInfer<Readonly<SameLength<V>>>): SameLength<V> => {
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = a[i] - b[i];
    return result as SameLength<V>;
  },

  /** The product of each pair of components. */
  multiply: <V extends VecLike>(a: V, b: NoInfer<Readonly<SameLength<V>>>): SameLength<V> => {
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = a[i] * b[i];
    return result as SameLength<V>;
  },

  /** The quotient of each pair of components. */
  divide: <V extends VecLike>(a: V, b: NoInfer<Readonly<SameLength<V>>>): SameLength<V> => {
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = a[i] / b[i];
    return result as SameLength<V>;
  },

  /** The lesser of each pair of components. */
  min: <V extends VecLike>(a: V, b: NoInfer<Readonly<SameLength<V>>>): SameLength<V> => {
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = Math.min(a[i], b[i]);
    return result as SameLength<V>;
  },

  /** The greater of each pair of components. */
  max: <V extends VecLike>(a: V, b: NoInfer<Readonly<SameLength<V>>>): SameLength<V> => {
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = Math.max(a[i], b[i]);
    return result as SameLength<V>;
  },

  /** `a` times a number. */
  scale: <V extends VecLike>(a: V, factor: number): SameLength<V> => {
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = a[i] * factor;
    return result as SameLength<V>;
  },

  /** `-a`. */
  negate: <V extends VecLike>(a: V): SameLength<V> => {
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = -a[i];
    return result as SameLength<V>;
  },

  /** Each component without its sign. */
  abs: <V extends VecLike>(a: V): SameLength<V> => {
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = Math.abs(a[i]);
    return result as SameLength<V>;
  },

  /** Exactly `a` at `t` = 0, exactly `b` at 1, and on the line through them elsewhere. */
  lerp: <V extends VecLike>(
    a: V,
    b: NoInfer<Readonly<SameLength<V>>>,
    t: number,
  ): SameLength<V> => {
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = (1 - t) * a[i] + t * b[i];
    return result as SameLength<V>;
  },

  /** The Vec of length 1 along `a`. A zero Vec stays zero. */
  normalize: <V extends VecLike>(a: V): SameLength<V> => {
    let squares = 0;
    for (let i = 0; i < a.length; i++) squares += a[i] * a[i];
    const length = squares === 0 ? 1 : Math.sqrt(squares);
    const result = [...a];
    for (let i = 0; i < a.length; i++) result[i] = a[i] / length;
    return result as SameLength<V>;
  },

  /** The dot product. */
  dot: (a: readonly number[], b: readonly number[]): number => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  },

  /** The right-handed cross product. */
  cross: (a: Readonly<Vec3>, b: Readonly<Vec3>): Vec3 => [
    a[1] * b[2] - a[2] * b[1],
    a[2] * b[0] - a[0] * b[2],
    a[0] * b[1] - a[1] * b[0],
  ],

  /** The Euclidean length. */
  magnitude: (a: readonly number[]): number => {
    let squares = 0;
    for (let i = 0; i < a.length; i++) squares += a[i] * a[i];
    return Math.sqrt(squares);
  },

  /** The Euclidean distance between two points. */
  distance: (a: readonly number[], b: readonly number[]): number => {
    let squares = 0;
    for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) * (a[i] - b[i]);
    return Math.sqrt(squares);
  },

  /** The sum of the components. */
  sum: (a: readonly number[]): number => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i];
    return sum;
  },

  /** The product of the components. */
  product: (a: readonly number[]): number => {
    let product = 1;
    for (let i = 0; i < a.length; i++) product *= a[i];
    return product;
  },

  /** Whether no two components differ by more than `tolerance`. */
  equals: (a: readonly number[], b: readonly number[], tolerance = 0): boolean => {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) {
      if (!(a[i] === b[i] || Math.abs(a[i] - b[i]) <= tolerance)) return false;
    }
    return true;
  },
};
