import type { Vec3 } from '../vec.js';
import type { Matrix } from './operands.js';

/**
 * Transforms of space as 4 × 4 matrices, row after row, that act on columns: the product `a b`
 * does `b` first. Join and undo them with {@link matrixMath}. A worklet can list them in `uses`.
 *
 * @example
 * transformMath.point(transformMath.translation([1, 0, 0]), [1, 2, 3]); // [2, 2, 3]
 */
export const transformMath = {
  /** Moves points by an offset. */
  // prettier-ignore
  translation: ([x, y, z]: Readonly<Vec3>): number[] => [
    1, 0, 0, x,
    0, 1, 0, y,
    0, 0, 1, z,
    0, 0, 0, 1,
  ],

  /** Stretches each axis by its own factor. */
  // prettier-ignore
  scaling: ([x, y, z]: Readonly<Vec3>): number[] => [
    x, 0, 0, 0,
    0, y, 0, 0,
    0, 0, z, 0,
    0, 0, 0, 1,
  ],

  /** Turns right-handedly about `axis`, of any length but 0, through the origin. */
  rotation: (axis: Readonly<Vec3>, radians: number): number[] => {
    const length = Math.hypot(axis[0], axis[1], axis[2]);
    const [x, y, z] = [axis[0] / length, axis[1] / length, axis[2] / length];
    const [sin, cos] = [Math.sin(radians), Math.cos(radians)];
    const t = 1 - cos;
    // prettier-ignore
    return [
      t * x * x + cos,     t * x * y - sin * z, t * x * z + sin * y, 0,
      t * x * y + sin * z, t * y * y + cos,     t * y * z - sin * x, 0,
      t * x * z - sin * y, t * y * z + sin * x, t * z * z + cos,     0,
      0,                   0,                   0,                   1,
    ];
  },

  /** Where `m` takes a point, after the division that a perspective needs. */
  point: (m: Matrix, [x, y, z]: Readonly<Vec3>): Vec3 => {
    const w = m[12] * x + m[13] * y + m[14] * z + m[15];
    return [
      (m[0] * x + m[1] * y + m[2] * z + m[3]) / w,
      (m[4] * x + m[5] * y + m[6] * z + m[7]) / w,
      (m[8] * x + m[9] * y + m[10] * z + m[11]) / w,
    ];
  },

  /** Where an affine `m` takes a vector, which no translation moves. */
  vector: (m: Matrix, [x, y, z]: Readonly<Vec3>): Vec3 => [
    m[0] * x + m[1] * y + m[2] * z,
    m[4] * x + m[5] * y + m[6] * z,
    m[8] * x + m[9] * y + m[10] * z,
  ],

  /** The unit normal of a surface after an affine `m`, on the same side. Zero stays zero. */
  normal: (m: Matrix, [x, y, z]: Readonly<Vec3>): Vec3 => {
    // The cofactors are the inverse transpose times the determinant, and exist when `m` flattens.
    const a = [m[5] * m[10] - m[6] * m[9], m[6] * m[8] - m[4] * m[10], m[4] * m[9] - m[5] * m[8]];
    const b = [m[2] * m[9] - m[1] * m[10], m[0] * m[10] - m[2] * m[8], m[1] * m[8] - m[0] * m[9]];
    const c = [m[1] * m[6] - m[2] * m[5], m[2] * m[4] - m[0] * m[6], m[0] * m[5] - m[1] * m[4]];
    const nx = a[0] * x + a[1] * y + a[2] * z;
    const ny = b[0] * x + b[1] * y + b[2] * z;
    const nz = c[0] * x + c[1] * y + c[2] * z;
    const mirrors = m[0] * a[0] + m[1] * a[1] + m[2] * a[2] < 0;
    const length = (Math.hypot(nx, ny, nz) || 1) * (mirrors ? -1 : 1);
    return [nx / length, ny / length, nz / length];
  },
};
