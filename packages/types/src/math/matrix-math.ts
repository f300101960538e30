import type { Matrix, SameLength, VecLike } from './operands.js';

// Elimination swaps each larger pivot up as it meets it. That ends with the pivot that partial
// pivoting picks, and keeps every index a constant once a worklet's loops are unrolled.

/**
 * Small matrices, each a flat Vec with one row after another. They are square unless a function
 * says otherwise. A worklet can list all of it, or any one function, in `uses`.
 *
 * @example
 * matrixMath.solve([2, 0, 0, 4], [2, 2]); // [1, 0.5]
 */
export const matrixMath = {
  /** The identity with `size` rows. In a worklet, `size` is a constant. */
  identity: (size: number): number[] => {
    const result = [...new Float64Array(size * size)];
    for (let i = 0; i < size; i++) result[i * size + i] = 1;
    return result;
  },

  /** `m` with its rows as columns. If it is not square, give its number of `columns`. */
  transpose: <M extends VecLike>(m: M, columns = Math.sqrt(m.length)): SameLength<M> => {
    const rows = m.length / columns;
    const result = [...m];
    for (let r = 0; r < rows; r++) {
      for (let c = 0; c < columns; c++) result[c * rows + r] = m[r * columns + c];
    }
    return result as SameLength<M>;
  },

  /** The product `a b`. If `a` is not square, give its number of columns as `inner`. */
  multiply: (a: Matrix, b: Matrix, inner = Math.sqrt(a.length)): number[] => {
    const rows = a.length / inner;
    const columns = b.length / inner;
    const result = [...new Float64Array(rows * columns)];
    for (let r = 0; r < rows; r++) {
      for (let c = 0; c < columns; c++) {
        for (let k = 0; k < inner; k++) {
          result[r * columns + c] += a[r * inner + k] * b[k * columns + c];
        }
      }
    }
    return result;
  },

  /** The product of `m`, of any shape, and the column `v`. */
  multiplyVec: (m: Matrix, v: readonly number[]): number[] => {
    const result = [...new Float64Array(m.length / v.length)];
    for (let r = 0; r < result.length; r++) {
      for (let c = 0; c < v.length; c++) result[r] += m[r * v.length + c] * v[c];
    }
    return result;
  },

  /** The sum of the diagonal. */
  trace: (m: Matrix): number => {
    const n = Math.sqrt(m.length);
    let sum = 0;
    for (let i = 0; i < n; i++) sum += m[i * n + i];
    return sum;
  },

  /** The determinant. */
  determinant: (m: Matrix): number => {
    const n = Math.sqrt(m.length);
    if (n === 2) return m[0] * m[3] - m[1] * m[2];
    if (n === 3) {
      return (
        m[0] * (m[4] * m[8] - m[5] * m[7]) -
        m[1] * (m[3] * m[8] - m[5] * m[6]) +
        m[2] * (m[3] * m[7] - m[4] * m[6])
      );
    }
    const u = [...m];
    let product = 1;
    for (let k = 0; k < n; k++) {
      for (let r = k + 1; r < n; r++) {
        if (Math.abs(u[r * n + k]) > Math.abs(u[k * n + k])) {
          product = -product;
          for (let c = k; c < n; c++) [u[k * n + c], u[r * n + c]] = [u[r * n + c], u[k * n + c]];
        }
        const factor = u[r * n + k] === 0 ? 0 : u[r * n + k] / u[k * n + k];
        for (let c = k + 1; c < n; c++) u[r * n + c] -= factor * u[k * n + c];
      }
      product *= u[k * n + k];
    }
    return product;
  },

  /**
   * The `x` for which `m x = b`, where `b` is a Vec or a matrix of several columns. It is all NaN
   * if elimination meets a zero pivot.
   */
  solve: <B extends VecLike>(m: Matrix, b: B): SameLength<B> => {
    const n = Math.sqrt(m.length);
    const w = b.length / n;
    const u = [...m];
    const x = [...b];
    for (let k = 0; k < n; k++) {
      for (let r = k + 1; r < n; r++) {
        if (Math.abs(u[r * n + k]) > Math.abs(u[k * n + k])) {
          for (let c = k; c < n; c++) [u[k * n + c], u[r * n + c]] = [u[r * n + c], u[k * n + c]];
          for (let c = 0; c < w; c++) [x[k * w + c], x[r * w + c]] = [x[r * w + c], x[k * w + c]];
        }
      }
      if (u[k * n + k] === 0) u[k * n + k] = NaN;
      for (let r = k + 1; r < n; r++) {
        const factor = u[r * n + k] / u[k * n + k];
        for (let c = k + 1; c < n; c++) u[r * n + c] -= factor * u[k * n + c];
        for (let c = 0; c < w; c++) x[r * w + c] -= factor * x[k * w + c];
      }
    }
    for (let r = n - 1; r >= 0; r--) {
      for (let c = 0; c < w; c++) {
        for (let k = r + 1; k < n; k++) x[r * w + c] -= u[r * n + k] * x[k * w + c];
        x[r * w + c] /= u[r * n + r];
      }
    }
    return x as SameLength<B>;
  },

  /** The inverse, by Gauss-Jordan elimination. It is all NaN if that meets a zero pivot. */
  inverse: <M extends VecLike>(m: M): SameLength<M> => {
    const n = Math.sqrt(m.length);
    const u = [...m];
    const x = [...m];
    for (let i = 0; i < m.length; i++) x[i] = i % (n + 1) === 0 ? 1 : 0;
    for (let k = 0; k < n; k++) {
      for (let r = k + 1; r < n; r++) {
        if (Math.abs(u[r * n + k]) > Math.abs(u[k * n + k])) {
          for (let c = k; c < n; c++) [u[k * n + c], u[r * n + c]] = [u[r * n + c], u[k * n + c]];
          for (let c = 0; c < n; c++) [x[k * n + c], x[r * n + c]] = [x[r * n + c], x[k * n + c]];
        }
      }
      const pivot = u[k * n + k] === 0 ? NaN : u[k * n + k];
      for (let c = k + 1; c < n; c++) u[k * n + c] /= pivot;
      for (let c = 0; c < n; c++) x[k * n + c] /= pivot;
      for (let r = 0; r < n; r++) {
        if (r === k) continue;
        for (let c = k + 1; c < n; c++) u[r * n + c] -= u[r * n + k] * u[k * n + c];
        for (let c = 0; c < n; c++) x[r * n + c] -= u[r * n + k] * x[k * n + c];
      }
    }
    return x as SameLength<M>;
  },
};
