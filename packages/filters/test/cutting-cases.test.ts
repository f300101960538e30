import { arrayFrom } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import {
  curvilinearGrid,
  pointField,
  rectilinearGrid,
  uniformGrid,
  unstructuredMesh,
} from '@meshwright/dataset';
import { UInt8 } from '@meshwright/types';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clip, externalFaces, isoVolume, slice } from '../src/index.js';
import { range } from './meshes.js';

test('an integer field that is cut by has its level on the cut', async () => {
  const scan = uniformGrid({
    dimensions: [2, 2],
    fields: [pointField('f', arrayFrom(UInt8, [0, 200, 0, 200]))],
  });
  const distinct = (data) => [...new Set(data.field('f').values)].sort((a, b) => a - b);
  expect(distinct(await clip(scan, { field: 'f', value: 50 }))).toEqual([50, 200]);
  expect(distinct(await isoVolume(scan, { field: 'f', min: 50, max: 125 }))).toEqual([50, 125]);
});

test('a tetrahedron that is stored as a hexahedron keeps its faces', async () => {
  const points = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];
  const solid = unstructuredMesh({
    points,
    shape: Shape.hexahedron,
    connectivity: [0, 1, 2, 3, 3, 3, 3, 3],
  });
  expect((await externalFaces(solid)).cellCount).toBe(3);
});

test('bisecting the rows of a straight grid finds the slice that looking at every point does', async () => {
  const small = fc.integer({ min: -3, max: 3 });
  const normals = fc.tuple(small, small, small).filter((normal) => normal.some(Boolean));
  const sizes = fc.tuple(
    fc.constantFrom(1, 2, 32, 33, 70),
    fc.constantFrom(2, 5),
    fc.constantFrom(1, 4),
  );
  const property = fc.asyncProperty(
    sizes,
    normals,
    fc.nat(40),
    fc.boolean(),
    async (dimensions, normal, x, falling) => {
      const grid = rectilinearGrid({
        axes: dimensions.map((count) => range(count).map((n) => (falling ? count - n : n))),
      });
      const plane = { origin: [x / 2, 1, 1], normal };
      const [a, b] = [
        await slice(grid, plane),
        await slice(curvilinearGrid({ dimensions, points: [...grid.points].flat() }), plane),
      ];
      expect([[...a.points], [...a.cells.connectivity]]).toEqual([
        [...b.points],
        [...b.cells.connectivity],
      ]);
    },
  );
  await fc.assert(property, { numRuns: 60 });
});
