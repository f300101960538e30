import { cellAt, countShapes, referenceCell, Shape } from '@meshwright/cells';
import { expect, test } from 'vitest';
import { exampleDomains, exampleMesh } from '../src/index.js';

const GRIDS = ['uniform', 'rectilinear', 'structured', 'strided', 'mixed'];

/** The sides of every cell, as lists of positions: edges in 2-D, and outward faces in 3-D. */
function sidesOf({ cells, points }, axes) {
  const slice = (offsets, ids, n) => [...ids].slice(offsets.get(n), offsets.get(n + 1));
  return Array.from({ length: cells.cellCount }, (_, cell) => {
    const { shape, pointIds: ids } = cellAt(cells, cell);
    const { faces } = cells;
    const sides =
      axes === 2
        ? ids.map((id, n) => [id, ids[(n + 1) % ids.length]])
        : shape === Shape.polyhedron
          ? slice(faces.cellOffsets, faces.faceIds, cell).map((face) =>
              slice(faces.offsets, faces.connectivity, face),
            )
          : referenceCell(shape).faces.map((face) => face.map((corner) => ids[corner]));
    return sides.map((side) => side.map((id) => points.get(id)));
  });
}

/** What one side adds to its cell's area or volume, by the divergence theorem. */
function share(side) {
  if (side.length === 2) return (side[0][0] * side[1][1] - side[0][1] * side[1][0]) / 2;
  const centre = [0, 1, 2].map((c) => side.reduce((sum, point) => sum + point[c], 0) / side.length);
  const triple = (a, b) =>
    centre.reduce(
      (sum, x, c) => sum + x * (a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3]),
      0,
    );
  return side.reduce((sum, point, n) => sum + triple(point, side[(n + 1) % side.length]) / 6, 0);
}

test.each([
  ...[...GRIDS, 'triangles', 'quads', 'polygons'].map((kind) => [kind, [3, 4], [2, 2]]),
  ...[...GRIDS, 'tetrahedra', 'hexahedra', 'wedges', 'pyramids', 'polyhedra'].map((kind) => [
    kind,
    [3, 2, 2],
    [2, 1, 2],
  ]),
])(
  '%s of size %j fills the unit cube without cracks, in one domain or many',
  (kind, size, blocks) => {
    const split = exampleDomains(kind, { divisions: size, blocks });
    expect(split.partitions.map(({ metadata }) => metadata.domainId)).toEqual([0, 1, 2, 3]);
    for (const parts of [[exampleMesh(kind, { divisions: size })], split.partitions]) {
      const cells = parts.flatMap((part) => sidesOf(part, size.length));
      const measures = cells.map((sides) => sides.reduce((sum, side) => sum + share(side), 0));
      expect(Math.min(...measures)).toBeGreaterThan(0);
      expect(measures.reduce((a, b) => a + b)).toBeCloseTo(1, 12);

      const isOutside = (side) =>
        size.some((_, c) =>
          [0, 1].some((end) => side.every((point) => Math.abs(point[c] - end) < 1e-12)),
        );
      const keys = cells
        .flat()
        .filter((side) => !isOutside(side))
        .map((side) =>
          side
            .map((point) => point.map((x) => x.toFixed(9)).join())
            .sort()
            .join(' '),
        );
      expect(keys.length).toBe(2 * new Set(keys).size);
    }
  },
);

test('points and lines have a cell for each point and each step', () => {
  expect([...countShapes(exampleMesh('points', { divisions: [2, 3] }).cells)]).toEqual([
    [Shape.vertex, 12],
  ]);
  expect([...countShapes(exampleMesh('lines').cells)]).toEqual([[Shape.line, 4]]);
});

test('the fields follow their formulas', () => {
  const mesh = exampleMesh('quads', { divisions: [1, 1] });
  expect(mesh.field('distance').values.get(3)).toBeCloseTo(Math.SQRT1_2, 15);
  expect(mesh.field('velocity').values.get(3)).toEqual([-0.5, 0.5, 0]);
  expect([...mesh.field('ramp').values]).toEqual([1.5]);
});

test('mistakes are named', () => {
  expect(() => exampleMesh('quads', { divisons: [2, 2] })).toThrow(/Did you mean "divisions"/);
  expect(() => exampleMesh('wedge')).toThrow(/Did you mean "wedges"/);
  expect(() => exampleMesh('wedges', { divisions: [2, 2] })).toThrow(/a list of 3 whole numbers/);
  expect(() => exampleDomains('quads', { blocks: [5, 1] })).toThrow(/up to \[4, 4\]/);
});
