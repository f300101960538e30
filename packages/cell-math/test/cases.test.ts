import { referenceCell, Shape } from '@meshwright/cells';
import { expect, test } from 'vitest';
import { axisWeights, contourCases, tripleProduct } from '../src/internal.js';

const solids = ['tetrahedron', 'pyramid', 'wedge', 'hexahedron', 'voxel', 'pentagonalPrism'];

test.for(solids)(
  'every case of a %s uses all crossed edges, and ends on its faces alone',
  (name) => {
    const { edges, faces } = referenceCell(Shape[name]);
    contourCases(Shape[name]).forEach((triangles, high) => {
      const crossed = edges.filter(([a, b]) => ((high >> a) ^ (high >> b)) & 1);
      expect(new Set(triangles.flat().map(String))).toEqual(new Set(crossed.map(String)));

      const sides = triangles.flatMap(([a, b, c]) => [
        [a, b],
        [b, c],
        [c, a],
      ]);
      const present = new Set(sides.map(String));
      const isRim = ([from, to]) => !present.has(String([to, from]));
      const liesInFace = (side) =>
        faces.some((face) => side.flat().every((point) => face.includes(point)));
      expect(sides.map(isRim)).toEqual(sides.map(liesInFace));
    });
  },
);

test.for(solids)('the reference %s is right-handed, and its mirror image is not', (name) => {
  const { corners } = referenceCell(Shape[name]);
  const weights = axisWeights(Shape[name]);
  const handedness = (points) =>
    tripleProduct(
      ...[0, 1, 2].map((axis) =>
        [0, 1, 2].map((c) => points.reduce((sum, p, n) => sum + weights[n][axis] * p[c], 0)),
      ),
    );
  expect(handedness(corners)).toBeGreaterThan(0);
  expect(handedness(corners.map(([x, y, z]) => [y + 5, x, z]))).toBeLessThan(0);
});

test('high corners of an ambiguous face stay apart', () => {
  expect(
    contourCases(Shape.quad)[0b0101]
      .map((line) => line.flat().sort())
      .sort(),
  ).toEqual([
    [0, 0, 1, 3],
    [1, 2, 2, 3],
  ]);
});
