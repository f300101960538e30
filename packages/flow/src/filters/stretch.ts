/**
 * The largest singular value of a 3 × 3 matrix: the root of the largest eigenvalue of its
 * Cauchy–Green tensor, by Smith, "Eigenvalues of a symmetric 3 × 3 matrix" (1961).
 */
export function largestStretch(matrix: readonly number[]): number {
  // Stretches grow exponentially, and their sixth powers would soon leave the range of floats.
  let scale = 0;
  for (let n = 0; n < 9; n++) scale += Math.abs(matrix[n]);
  if (!(scale > 0)) return scale;
  const tensor = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let n = 0; n < 9; n++) {
    const [row, column] = [n - (n % 3), 3 * (n % 3)];
    for (let k = 0; k < 3; k++)
      tensor[n] += (matrix[row + k] / scale) * (matrix[column + k] / scale);
  }
  const mean = (tensor[0] + tensor[4] + tensor[8]) / 3;
  const [a, b, c] = [tensor[0] - mean, tensor[4] - mean, tensor[8] - mean];
  const [d, e, f] = [tensor[1], tensor[2], tensor[5]];
  const spread = Math.sqrt((a * a + b * b + c * c + 2 * (d * d + e * e + f * f)) / 6);
  const determinant = a * (b * c - f * f) - d * (d * c - f * e) + e * (d * f - b * e);
  const cosine = spread > 1e-12 ? determinant / (2 * spread * spread * spread) : 1;
  const angle = Math.acos(Math.max(-1, Math.min(cosine, 1))) / 3;
  return scale * Math.sqrt(mean + 2 * spread * Math.cos(angle));
}
