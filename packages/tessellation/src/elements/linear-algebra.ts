/** A dense matrix, by rows. */
export type Matrix = readonly (readonly number[])[];

export const times = <T>(count: number, make: (n: number) => T): T[] =>
  Array.from({ length: Math.max(count, 0) }, (_, n) => make(n));

export const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, x, n) => sum + x * b[n], 0);

export const minus = (a: readonly number[], b: readonly number[]): number[] =>
  a.map((x, n) => x - b[n]);

export const mean = (points: Matrix): number[] =>
  points[0].map((_, c) => points.reduce((sum, point) => sum + point[c], 0) / points.length);

export const transpose = (matrix: Matrix): number[][] =>
  times(matrix[0]?.length ?? 0, (column) => matrix.map((row) => row[column]));

export function multiply(a: Matrix, b: Matrix): number[][] {
  const columns = transpose(b);
  return a.map((row) => columns.map((column) => dot(row, column)));
}

/** By Gauss-Jordan elimination with partial pivoting. A singular matrix gives numbers that are not finite. */
export function invert(matrix: Matrix): number[][] {
  const size = matrix.length;
  const rows = matrix.map((row, r) => [...row, ...times(size, (c) => Number(c === r))]);
  for (let c = 0; c < size; c++) {
    let best = c;
    for (let r = c + 1; r < size; r++) if (Math.abs(rows[r][c]) > Math.abs(rows[best][c])) best = r;
    const pivot = rows[best].map((x) => x / rows[best][c]);
    rows[best] = rows[c];
    rows[c] = pivot;
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[c];
      if (factor !== 0) for (let n = c; n < 2 * size; n++) row[n] -= factor * pivot[n];
    }
  }
  return rows.map((row) => row.slice(size));
}

/** The weights of the combination of `vectors` that comes closest to `target`. */
export function leastSquares(vectors: Matrix, target: readonly number[]): number[] {
  const projections = vectors.map((vector) => dot(vector, target));
  return invert(multiply(vectors, transpose(vectors))).map((row) => dot(row, projections));
}

export function determinant([a, b, c]: Matrix): number {
  return dot(
    a,
    [1, 2, 0].map((n) => b[n] * c[(n + 1) % 3] - b[(n + 1) % 3] * c[n]),
  );
}
