import { Shape } from '@meshwright/cells';
import {
  appendPartitions,
  PartitionedDataSet,
  uniformGrid,
  unstructuredMesh,
} from '@meshwright/dataset';
import { Float64, Vec3f64 } from '@meshwright/types';
import { fieldIn, invoke, mapField } from '@meshwright/worklet';
import { expect, test } from 'vitest';
import { clip, extractRegion, implicitMath, signedDistances, slice } from '../src/index.js';
import { boxMesh, dot, normalOf, range, simplicesOf, solidKinds } from './meshes.js';
import { totalOf } from './pieces.js';

test.for(solidKinds)('a cube of %s has a regular hexagon across its diagonal', async (kind) => {
  const normal = [1, 1, 1];
  const result = await slice(
    boxMesh(kind, [4, 4, 4], () => 0),
    { origin: [1.5, 1.5, 1.5], normal },
  );
  expect(totalOf(result)).toBeCloseTo(((3 * Math.sqrt(3)) / 4) * 9, 10);
  expect(simplicesOf(result).every((each) => dot(normalOf(each), normal) > -1e-12)).toBe(true);
});

test('a plane in the boundary, or between partitions, gives its face once', async () => {
  const blocks = new PartitionedDataSet(
    [0, 2].map((x) => uniformGrid({ dimensions: [3, 4, 3], origin: [x, 0, 0] })),
  );
  for (const x of [0, 2, 4, 5]) {
    for (const sign of [1, -1]) {
      const result = appendPartitions(
        await slice(blocks, { origin: [x, 0, 0], normal: [sign, 0, 0] }),
      );
      expect(totalOf(result)).toBeCloseTo(x <= 4 ? 6 : 0, 12);
      expect(simplicesOf(result).every((each) => normalOf(each)[0] * sign > 0)).toBe(true);
    }
  }
});

test('one origin serves several normals', async () => {
  const grid = uniformGrid({ dimensions: [5, 4, 3] });
  const [origin, normal] = [
    [0.5, 0.5, 0.5],
    [1, 0, 0, 0, 1e-200, 0, 0, 0, 7],
  ];
  expect(totalOf(await slice(grid, { origin, normal }))).toBeCloseTo(6 + 8 + 12, 12);
  await expect(slice(grid, { origin: range(6), normal })).rejects.toThrow(
    '2 origins for 3 normals',
  );
  await expect(slice(grid, { origin, normal: [0, 0, 0] })).rejects.toThrow('must not be 0');
});

test('high-order cells are tessellated to be cut, and extracted whole', async () => {
  const mesh = unstructuredMesh({
    points: range(9),
    shape: Shape.quadraticEdge,
    connectivity: range(3),
  });
  const plane = { origin: [0, 0, 0], normal: [1, 0, 0] };
  expect((await slice(mesh, { ...plane, origin: [1, 0, 0] })).cellCount).toBe(1);
  expect((await clip(mesh, plane)).cells.shape).toBe(Shape.line);
  expect((await extractRegion(mesh, plane)).cellCount).toBe(1);
});

test.for([
  [{ box: [1, 3, 1, 3, 0, 0] }, 4],
  [{ box: [0.5, 3.5, 0.5, 3.5, -1, 1], any: true }, 16],
  [{ box: [0.5, 3.5, 0.5, 3.5, -1, 1], invert: true }, 9],
  [{ origin: [3, 0, 0], normal: [1, 0, 0] }, 10],
  [{ origin: [3, 0, 0], normal: [1, 0, 0], invert: true }, 15],
  [{ center: [0, 1, 0], axis: [1, 0, 0], radius: 1 }, 10],
])('extractRegion with %j keeps %i of 5 × 5 squares', async ([options, count]) => {
  expect((await extractRegion(uniformGrid({ dimensions: [6, 6] }), options)).cellCount).toBe(count);
});

test('implicit functions are signed distances', () => {
  const bounds = [0, 2, 0, 4, 0, 6];
  expect([
    implicitMath.plane([1, 2, 3], [0, 0, 5], [0, 0, 9]),
    implicitMath.sphere([4, 5, 1], [1, 1, 1], 2),
    implicitMath.cylinder([4, 50, 5], [1, 1, 1], [0, -2, 0], 6),
    implicitMath.box([5, 8, 3], bounds),
    implicitMath.box([1, 3.5, 3], bounds),
  ]).toEqual([-2, 3, -1, 5, -0.5]);
});

test("a user's worklet can use them", async () => {
  const toBall = mapField({
    args: { point: fieldIn(Vec3f64) },
    returns: Float64,
    uses: { implicitMath },
    body: ({ point }, { implicitMath }) => implicitMath.sphere(point, [0, 0, 0], 1),
  });
  const { points } = uniformGrid({ dimensions: [3] });
  expect([...(await invoke(toBall, { point: points }))]).toEqual([-1, 0, 1]);
  expect([
    ...(await signedDistances(points, { kind: 'sphere', center: [0, 0, 0], radius: 1 })),
  ]).toEqual([-1, 0, 1]);
});
