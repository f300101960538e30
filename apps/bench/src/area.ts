/**
 * The total area of triangles.
 *
 * @param stride - How many of `ids` each triangle takes up. Its corners are the last three.
 */
export function areaOfTriangles(
  points: ArrayLike<number>,
  ids: ArrayLike<number>,
  stride = 3,
): number {
  let twice = 0;
  for (let at = stride - 3; at < ids.length; at += stride) {
    const side = (corner: number): number[] =>
      [0, 1, 2].map((axis) => points[3 * ids[at + corner] + axis] - points[3 * ids[at] + axis]);
    const [[ux, uy, uz], [vx, vy, vz]] = [side(1), side(2)];
    twice += Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
  }
  return twice / 2;
}
