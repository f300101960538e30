import { cellAt } from '@meshwright/cells';
import { expect, test } from 'vitest';
import { extrudedMesh } from '../src/index.js';

test('a plane is swept about the z axis', () => {
  const torus = extrudedMesh({
    points: [2, 0, 3, 0, 2, 1],
    connectivity: [0, 1, 2],
    planeCount: 4,
    periodic: true,
  });
  expect([torus.pointCount, torus.cellCount, cellAt(torus.cells, 3).pointIds]).toEqual([
    12,
    4,
    [9, 10, 11, 0, 1, 2],
  ]);
  expect(torus.points.get(5)).toEqual([expect.closeTo(0, 12), 2, 1]);
  expect(torus.points.get(7)).toEqual([-3, expect.closeTo(0, 12), 0]);
});
