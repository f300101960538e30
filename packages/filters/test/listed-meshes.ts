// Meshes as plain lists, so that they can be cut and renumbered without the library's help.
import { wrapArray } from '@meshwright/arrays';
import { explicitCells, Shape } from '@meshwright/cells';
import { simplifyCells } from '@meshwright/cells/internal';
import { cellField, DataSet, pointField } from '@meshwright/dataset';
import { offsetsOf, permutation } from './geometry-meshes.js';
import { cellsOf, range } from './meshes.js';

/** Moves a coordinate at random, unless it is on the box of `dimensions`. */
export const jitter =
  (dimensions, { below }, reach = 0.15) =>
  (point) =>
    point.map((x, c) => (x > 0 && x < dimensions[c] - 1 ? x + reach * (below(2e6) / 1e6 - 1) : x));

export const listsOf = (data) => ({ points: [...data.points], cells: cellsOf(data) });

/** The dimensions of the box that {@link layeredSolids} fills. */
export const LAYERED = [5, 4, 4];

/** Outlines that tile 4 × 3, over points numbered in rows of five: from a triangle to an L. */
// prettier-ignore
const TILES = [
  [0, 1, 2, 7, 6, 11, 10, 5], [2, 3, 4, 9, 8, 7], [6, 7, 12, 11], [7, 8, 9, 13, 12], [9, 14, 13],
  [10, 11, 16, 15], [11, 12, 17, 16], [12, 13, 18, 17], [13, 14, 19, 18],
];
const PRISMS = {
  3: Shape.wedge,
  4: Shape.hexahedron,
  5: Shape.pentagonalPrism,
  6: Shape.hexagonalPrism,
};

/** Three layers of prisms over {@link TILES}. Each has a shape of its own or is a polyhedron, at random. */
export function layeredSolids({ below }) {
  const cells = range(3).flatMap((layer) =>
    TILES.map((tile) => {
      const [bottom, top] = [layer, layer + 1].map((z) => tile.map((id) => id + 20 * z));
      const [pointIds, shape] = [[...bottom, ...top], PRISMS[tile.length]];
      if (shape && below(3) > 0) return { shape, pointIds };
      const sides = tile.map((_, n) => [bottom.at(n - 1), bottom[n], top[n], top.at(n - 1)]);
      return { shape: Shape.polyhedron, pointIds, faces: [bottom, top, ...sides] };
    }),
  );
  return {
    points: range(80).map((n) => [n % 5, Math.floor(n / 5) % 4, Math.floor(n / 20)]),
    cells,
  };
}

/** {@link TILES} as polygons. */
export const tiledPolygons = () => ({
  points: range(20).map((n) => [n % 5, Math.floor(n / 5), 0]),
  cells: TILES.map((pointIds) => ({ shape: Shape.polygon, pointIds })),
});

/** The data set, with the point field `f` from `values`, and the cell field `cellId`. */
export function dataOf({ points, cells, values, cellIds = range(cells.length) }) {
  const [lists, faces] = [
    cells.map((cell) => cell.pointIds),
    cells.map((cell) => cell.faces ?? []),
  ];
  const listed = explicitCells({
    shapes: cells.map(({ shape }) => shape),
    offsets: offsetsOf(lists),
    connectivity: lists.flat(),
    pointCount: points.length,
    faces: cells.some((cell) => cell.faces)
      ? {
          cellOffsets: offsetsOf(faces),
          faceIds: range(faces.flat().length),
          offsets: offsetsOf(faces.flat()),
          connectivity: faces.flat(2),
        }
      : undefined,
  });
  return new DataSet({
    cells: simplifyCells(listed),
    points: wrapArray(Float64Array.from(points.flat()), 3),
    fields: [
      pointField('f', wrapArray(Float64Array.from(values))),
      cellField('cellId', wrapArray(Int32Array.from(cellIds))),
    ],
  });
}

/** Deals the cells into `count` parts, each with its own order of cells, of points, and round each face. */
export function dealt({ points, cells, values }, count, random) {
  const homes = cells.map(() => random.below(count));
  const relisted = (loop) => {
    const [at, way] = [random.below(loop.length), random.below(2) ? loop : loop.toReversed()];
    return [...way.slice(at), ...way.slice(0, at)];
  };
  return range(count).map((part) => {
    const cellIds = permutation(cells.length, random).filter((id) => homes[id] === part);
    const used = new Set(cellIds.flatMap((id) => cells[id].pointIds));
    const order = permutation(points.length, random).filter((id) => used.has(id));
    const renumbered = (ids) => ids.map((id) => order.indexOf(id));
    return {
      points: order.map((id) => points[id]),
      values: order.map((id) => values[id]),
      cellIds,
      cells: cellIds.map((id) => ({
        shape: cells[id].shape,
        pointIds: renumbered(cells[id].pointIds),
        faces: cells[id].faces?.map((face) => relisted(renumbered(face))),
      })),
    };
  });
}
