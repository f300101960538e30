import { expect, test } from 'vitest';
import {
  cellAt,
  checkCells,
  countShapes,
  extrudedCells,
  permutedCells,
  polyhedralCells,
  Shape,
  singleShapeCells,
  structuredCells,
  toExplicitCells,
} from '../src/index.js';
import { appendCells } from '../src/internal.js';

const plane = singleShapeCells({
  shape: Shape.triangle,
  connectivity: [0, 1, 2, 1, 3, 2],
  pointCount: 4,
});

test('an extrusion joins each plane to the next, and if periodic the last to the first', () => {
  const open = extrudedCells({ plane, planeCount: 3 });
  expect([open.pointCount, open.cellCount, cellAt(open, 3)]).toEqual([
    12,
    4,
    { shape: Shape.wedge, pointIds: [5, 7, 6, 9, 11, 10] },
  ]);
  const twisted = extrudedCells({ plane, planeCount: 3, periodic: true, nextPoints: [1, 2, 3, 0] });
  expect([twisted.cellCount, cellAt(twisted, 5).pointIds]).toEqual([6, [9, 11, 10, 2, 0, 3]]);
  expect(() =>
    checkCells(extrudedCells({ plane, planeCount: 2, nextPoints: [0, 1, 2, 4] })),
  ).toThrow('names point 4');
});

test('a permutation picks cells, and can be made explicit with their faces', () => {
  const faces = {
    cellOffsets: [0, 4],
    faceIds: [0, 1, 2, 3],
    offsets: [0, 3, 6, 9, 12],
    connectivity: [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3],
  };
  const solid = polyhedralCells({ faces, pointCount: 4 });
  expect(cellAt(solid, 0)).toEqual({ shape: Shape.polyhedron, pointIds: [0, 2, 1, 3] });

  const all = appendCells([structuredCells([3, 2]), solid]);
  const some = permutedCells(permutedCells(all, [2, 1, 0]), [0, 2]);
  const explicit = toExplicitCells(some);
  checkCells(explicit);
  for (const cells of [some, explicit])
    expect([cellAt(cells, 0), cellAt(cells, 1)]).toEqual([cellAt(all, 2), cellAt(all, 0)]);
  expect([[...explicit.faces.cellOffsets], [...countShapes(some)]]).toEqual([
    [0, 4, 4],
    [
      [Shape.quad, 1],
      [Shape.polyhedron, 1],
    ],
  ]);
  expect(() => checkCells(permutedCells(all, [3]))).toThrow('names cell 3, but there are 3 cells');
});
