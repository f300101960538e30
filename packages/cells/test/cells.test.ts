import { expect, test } from 'vitest';
import {
  cellAt,
  cellDimension,
  checkCells,
  countShapes,
  explicitCells,
  referenceCell,
  Shape,
  shapeInfo,
  singleShapeCells,
  structuredCells,
  toExplicitCells,
} from '../src/index.js';
import { appendCells, simplifyCells } from '../src/internal.js';

test("a grid's cells have VTK's point order", () => {
  expect(cellAt(structuredCells([3, 3, 2]), 3)).toEqual({
    shape: Shape.hexahedron,
    pointIds: [4, 5, 8, 7, 13, 14, 17, 16],
  });
  expect(cellAt(structuredCells([3, 1, 2]), 1)).toEqual({
    shape: Shape.quad,
    pointIds: [1, 2, 5, 4],
  });
  expect(cellAt(structuredCells([1, 4]), 2)).toEqual({ shape: Shape.line, pointIds: [2, 3] });
  expect([[1], [0, 0], [4, 0, 2]].map((size) => structuredCells(size).cellCount)).toEqual([
    1, 0, 0,
  ]);
});

test.for([
  'tetrahedron',
  'pyramid',
  'wedge',
  'hexahedron',
  'voxel',
  'pentagonalPrism',
  'hexagonalPrism',
])("a %s obeys Euler's formula, and its faces look outward", (name) => {
  const { corners, edges, faces } = referenceCell(Shape[name]);
  expect(corners).toHaveLength(shapeInfo(Shape[name]).pointCount);
  expect(corners.length - edges.length + faces.length).toBe(2);
  const centre = [0, 1, 2].map(
    (c) => corners.reduce((sum, corner) => sum + corner[c], 0) / corners.length,
  );
  for (const face of faces) {
    const [a, b, c] = face.map((point) => corners[point].map((x, axis) => x - centre[axis]));
    const volume = [0, 1, 2].reduce(
      (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
      0,
    );
    expect(volume).toBeGreaterThan(0);
  }
});

const tetrahedronAsPolyhedron = explicitCells({
  shapes: [Shape.polyhedron],
  offsets: [0, 4],
  connectivity: [0, 1, 2, 3],
  pointCount: 4,
  faces: {
    cellOffsets: [0, 4],
    faceIds: [0, 1, 2, 3],
    offsets: [0, 3, 6, 9, 12],
    connectivity: [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3],
  },
});

test('appending raises the ids of later cells and faces', () => {
  const cells = appendCells([
    tetrahedronAsPolyhedron,
    structuredCells([2, 2]),
    tetrahedronAsPolyhedron,
  ]);
  checkCells(cells);
  expect(cellAt(cells, 1)).toEqual({ shape: Shape.quad, pointIds: [4, 5, 7, 6] });
  expect([...cells.faces.cellOffsets]).toEqual([0, 4, 4, 8]);
  expect([...cells.faces.connectivity].slice(12, 15)).toEqual([8, 10, 9]);
  expect([[...countShapes(cells)], cellDimension(cells)]).toEqual([
    [
      [Shape.quad, 1],
      [Shape.polyhedron, 2],
    ],
    3,
  ]);
});

test('cells that are all alike become a single-shape set', () => {
  expect(simplifyCells(toExplicitCells(structuredCells([3, 2])))).toMatchObject({
    kind: 'single-shape',
    shape: Shape.quad,
    cellCount: 2,
  });
  const polygons = explicitCells({
    shapes: [7, 7],
    offsets: [0, 3, 7],
    connectivity: [0, 1, 2, 0, 1, 2, 3],
    pointCount: 4,
  });
  expect(simplifyCells(polygons)).toBe(polygons);
});

const lines = (connectivity) =>
  singleShapeCells({ shape: Shape.line, connectivity, pointCount: 2 });
const mixed = (shapes, offsets) =>
  explicitCells({ shapes, offsets, connectivity: [0, 1, 1], pointCount: 2 });

test.for([
  [() => lines([0, 1, 1]), /3 point ids do not make whole cells/],
  [() => lines([0, 2]), /names point 2, but there are 2/],
  [() => lines([-1, 0]), /names point -1/],
  [() => lines([0, 0.5]), /names point 0.5/],
  [() => lines(new BigInt64Array([0n, 2n ** 32n])), /names point 4294967296/],
  [() => mixed([3, 1], [0, 2]), /need 3 offsets/],
  [() => mixed([3, 1], [0, 4, 3]), /never fall/],
  [() => mixed([3], [0, 2]), /from 0 to 3/],
  [() => mixed([3], [0, 3]), /is a line, which has 2 points, but it lists 3/],
  [() => mixed([259], [0, 3]), /unknown shape id 259/],
  [() => structuredCells([2000, 2000, 2000]), /at most 2147483647 points/],
])('a fault is named: %s', ([make, message]) => {
  expect(() => checkCells(make())).toThrow(message);
});
