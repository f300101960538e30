// Measures and outlines of cut meshes, by plain loops.
import { referenceCell, Shape, shapeInfo } from '@meshwright/cells';
import { cellsOf, cross, dot, minus, range } from './meshes.js';

export const sum = (numbers) => numbers.reduce((total, x) => total + x, 0);
const mean = (points) => range(3).map((c) => sum(points.map((p) => p[c])) / points.length);
const around = (loop) => loop.map((each, n) => [each, loop[(n + 1) % loop.length]]);

/** The loops of a 2-D cell, or the faces of a solid. They face outward if it is right-handed. */
function loopsOf({ shape, pointIds }) {
  if (shape === Shape.polygon) return [pointIds];
  if (shape === Shape.triangleStrip)
    return pointIds.slice(2).map((_, n) => pointIds.slice(n, n + 3));
  return referenceCell(shape).faces.map((face) => face.map((n) => pointIds[n]));
}

/** A length, an area, or a signed volume, which is exact for bilinear faces. */
function measureOf(cell, points) {
  const at = (ids) => ids.map((id) => points[id]);
  const { dimension } = shapeInfo(cell.shape);
  if (dimension < 2)
    return sum(
      around(at(cell.pointIds))
        .slice(0, -1)
        .map(([a, b]) => Math.hypot(...minus(a, b))),
    );
  return sum(
    loopsOf(cell).map((loop) => {
      const crosses = around(at(loop)).map(([a, b]) => cross(a, b));
      const twiceArea = range(3).map((c) => sum(crosses.map((each) => each[c])));
      return dimension === 2 ? Math.hypot(...twiceArea) / 2 : dot(mean(at(loop)), twiceArea) / 6;
    }),
  );
}

export function measuresOf(data) {
  const points = [...data.points];
  return cellsOf(data).map((cell) => measureOf(cell, points));
}

export const totalOf = (data) => sum(measuresOf(data).map(Math.abs));

/**
 * The faces, or a flat mesh's edges, that belong to just one of all the cells of `parts`, each as its
 * corners. Points are the same if they are at the same place.
 */
export function outlineOf(...parts) {
  const found = new Map();
  for (const data of parts) {
    const points = [...data.points];
    const names = points.map((point) => point.map((x) => Math.round(x * 1e9) + 0).join());
    for (const cell of cellsOf(data)) {
      const isSolid = shapeInfo(cell.shape).dimension === 3;
      for (const side of isSolid ? loopsOf(cell) : loopsOf(cell).flatMap(around)) {
        const key = side
          .map((id) => names[id])
          .sort()
          .join(' ');
        if (!found.delete(key))
          found.set(
            key,
            side.map((id) => points[id]),
          );
      }
    }
  }
  return [...found.values()];
}

/** Whether all `corners` lie in one face of the box with `bounds`. */
export const liesOnBox = (bounds) => (corners) =>
  bounds.some((x, face) => corners.every((corner) => Math.abs(corner[face >> 1] - x) < 1e-12));

/** The bounds of a `boxMesh`. */
export const boundsFor = (dimensions) => dimensions.flatMap((n) => [0, n - 1]);
