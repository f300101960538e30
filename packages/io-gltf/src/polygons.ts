import earcut from 'earcut';

/** The corners of triangles that cover a polygon, which may be concave, and that face as it does. */
export function triangulatePolygon(ids: Int32Array, positions: Float64Array): number[] {
  const at = (corner: number, axis: number): number =>
    positions[3 * ids[corner] + (axis % 3)] - positions[3 * ids[0] + (axis % 3)];
  /** Twice the area of a triangle's shadow along `axis`, negative if it faces the other way. */
  const area = (a: number, b: number, c: number, axis: number): number =>
    (at(b, axis + 1) - at(a, axis + 1)) * (at(c, axis + 2) - at(a, axis + 2)) -
    (at(b, axis + 2) - at(a, axis + 2)) * (at(c, axis + 1) - at(a, axis + 1));

  const fan: number[] = [];
  const normal = [0, 0, 0];
  for (let corner = 2; corner < ids.length; corner++) {
    fan.push(0, corner - 1, corner);
    for (let axis = 0; axis < 3; axis++) normal[axis] += area(0, corner - 1, corner, axis);
  }
  const axis = normal.reduce(
    (best, size, each) => (Math.abs(size) > Math.abs(normal[best]) ? each : best),
    0,
  );
  const isTurned = (corners: number[], t: number): boolean =>
    area(corners[t], corners[t + 1], corners[t + 2], axis) * normal[axis] < 0;
  if (!fan.some((_, t) => t % 3 === 0 && isTurned(fan, t))) return fan.map((corner) => ids[corner]);

  const ears = earcut(
    Array.from(ids).flatMap((_, corner) => [at(corner, axis + 1), at(corner, axis + 2)]),
  );
  for (let t = 0; t < ears.length; t += 3)
    if (isTurned(ears, t)) [ears[t], ears[t + 1]] = [ears[t + 1], ears[t]];
  return ears.map((corner) => ids[corner]);
}
