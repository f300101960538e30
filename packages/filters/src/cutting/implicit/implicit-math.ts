/**
 * Signed distances from a `point` to simple surfaces: negative inside, or behind a plane. A worklet
 * can list the group, or one function, in `uses`. Normals and axes may have any length but 0.
 *
 * @example
 * implicitMath.sphere([3, 4, 0], [0, 0, 0], 2); // 3
 */
export const implicitMath = {
  /** Positive on the side that `normal` points to. */
  plane: (
    point: readonly number[],
    origin: readonly number[],
    normal: readonly number[],
  ): number => {
    let [along, squares] = [0, 0];
    for (let c = 0; c < 3; c++) {
      along += (point[c] - origin[c]) * normal[c];
      squares += normal[c] * normal[c];
    }
    return along / Math.sqrt(squares);
  },

  /** Positive outside the sphere. */
  sphere: (point: readonly number[], center: readonly number[], radius: number): number => {
    let squares = 0;
    for (let c = 0; c < 3; c++) squares += (point[c] - center[c]) * (point[c] - center[c]);
    return Math.sqrt(squares) - radius;
  },

  /** Positive outside the endless cylinder through `center` along `axis`. */
  cylinder: (
    point: readonly number[],
    center: readonly number[],
    axis: readonly number[],
    radius: number,
  ): number => {
    const [x, y, z] = [point[0] - center[0], point[1] - center[1], point[2] - center[2]];
    const across = [
      y * axis[2] - z * axis[1],
      z * axis[0] - x * axis[2],
      x * axis[1] - y * axis[0],
    ];
    let [squares, axisSquares] = [0, 0];
    for (let c = 0; c < 3; c++) {
      squares += across[c] * across[c];
      axisSquares += axis[c] * axis[c];
    }
    return Math.sqrt(squares / axisSquares) - radius;
  },

  /** Positive outside the box whose `bounds` are the least and greatest x, then y, then z. */
  box: (point: readonly number[], bounds: readonly number[]): number => {
    let [farthest, squares] = [bounds[0] - point[0], 0];
    for (let c = 0; c < 3; c++) {
      const beyond = Math.max(bounds[2 * c] - point[c], point[c] - bounds[2 * c + 1]);
      farthest = Math.max(farthest, beyond);
      if (beyond > 0) squares += beyond * beyond;
    }
    return farthest > 0 ? Math.sqrt(squares) : farthest;
  },
};
