// Contours of cells that have no case table, and normals.
import { explicitCells, referenceCell, Shape } from '@meshwright/cells';
import { pointField, uniformGrid, unstructuredMesh } from '@meshwright/dataset';
import { expect, test } from 'vitest';
import { contour } from '../src/index.js';
import { boxMesh, cellsOf, dot, enclosed, minus, randomInside, range } from './meshes.js';
import { outlineOf, totalOf } from './pieces.js';

const offsetsOf = (lists) =>
  lists.reduce((ends, { length }) => [...ends, ends.at(-1) + length], [0]);

/** Every other hexahedron of a grid as a polyhedron, with half of its faces wound inward. */
function withPolyhedra(grid) {
  const lists = cellsOf(grid).map(({ pointIds }) => pointIds);
  const faces = lists.map((ids, n) =>
    (n % 2 ? [] : referenceCell(Shape.hexahedron).faces).map((face, f) =>
      (f % 2 ? face : face.toReversed()).map((corner) => ids[corner]),
    ),
  );
  const cells = explicitCells({
    shapes: lists.map((_, n) => (n % 2 ? Shape.hexahedron : Shape.polyhedron)),
    offsets: offsetsOf(lists),
    connectivity: lists.flat(),
    pointCount: grid.pointCount,
    faces: {
      cellOffsets: offsetsOf(faces),
      faceIds: range(faces.flat().length),
      offsets: offsetsOf(faces.flat()),
      connectivity: faces.flat(2),
    },
  });
  return grid.with({ cells });
}

test.for([1, 2, 3])(
  'a contour through polyhedra and hexahedra is closed (seed %i)',
  async (seed) => {
    const mesh = withPolyhedra(boxMesh('uniform', [6, 6, 5], randomInside([6, 6, 5], seed)));
    const result = await contour(mesh, { field: 'f', values: 0 });
    expect(outlineOf(result)).toEqual([]);
    expect(enclosed(result)).toBeGreaterThan(0);
  },
);

test('a contour does not cross the gap in a concave polygon', async () => {
  const corners = [[0, 0], [3, 0], [3, 2], [2, 2], [2, 1], [1, 1], [1, 2], [0, 2]]; // prettier-ignore
  const mesh = unstructuredMesh({
    points: corners.flatMap((corner) => [...corner, 0]),
    shapes: [Shape.polygon],
    offsets: [0, 8],
    connectivity: range(8),
    fields: [
      pointField(
        'y',
        corners.map(([, y]) => y),
      ),
    ],
  });
  expect(totalOf(await contour(mesh, { field: 'y', values: 1.5 }))).toBeCloseTo(2, 12);
});

test('the normals of a ball point out of it', async () => {
  const mesh = boxMesh(
    'uniform',
    [12, 12, 12],
    (point) => -dot(minus(point, [5, 6, 5]), minus(point, [5, 6, 5])),
  );
  const result = await contour(mesh, { field: 'f', values: -13.3, normals: true });
  const normals = [...result.field('normals').values];
  expect(normals.length).toBeGreaterThan(100);
  [...result.points].forEach((point, n) => {
    const outward = minus(point, [5, 6, 5]);
    expect(dot(normals[n], outward) / Math.hypot(...outward)).toBeCloseTo(1, 6);
  });
});

test('where the gradient vanishes, a normal follows its edge downhill', async () => {
  const zigzag = uniformGrid({ dimensions: [6], fields: [pointField('f', [1, -1, 1, -1, 1, -1])] });
  const result = await contour(zigzag, { field: 'f', values: 0, normals: true });
  expect([...result.field('normals').values].map(([x]) => x)).toEqual([1, -1, 1, -1, 1]);
});
