import { arrayFrom } from '@meshwright/arrays';
import {
  explicitCells,
  polyhedralCells,
  Shape,
  singleShapeCells,
  toExplicitCells,
} from '@meshwright/cells';
import {
  cellField,
  curvilinearGrid,
  PartitionedDataSet,
  pointField,
  uniformGrid,
  unstructuredMesh,
} from '@meshwright/dataset';
import { threadsDevice } from '@meshwright/device-threads';
import { matrixMath, UInt32, Vec2f, Vec3f64 } from '@meshwright/types';
import { describe, expect, test } from 'vitest';
import { randomSource } from '../../worklet/test/random-bodies.js';
import {
  cellAverage,
  cellMeasures,
  crossProduct,
  dotProduct,
  fieldToColors,
  gradient,
  pointAverage,
} from '../src/index.js';
import { boxMesh, cellsOf, dot, range, solidKinds } from './meshes.js';

const SLOPE = [2, -1, 0.5];
const valuesOf = (data, name, association) => [...data.requireField(name, association).values];
const withLinear = (mesh) =>
  mesh.withField(
    pointField(
      'f',
      [...mesh.points].map((point) => 7 + dot(SLOPE, point)),
    ),
  );
const moved = (mesh, move) =>
  withLinear(mesh.with({ points: arrayFrom(Vec3f64, [...mesh.points].map(move)) }));

function expectAll(values, expected, tolerance = 1e-9) {
  const errors = values.flatMap((value) => expected.map((x, c) => Math.abs(value[c] - x)));
  expect(values.length).toBeGreaterThan(0);
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}

async function gradientInCells(mesh) {
  const zoned = await cellAverage(mesh, { field: 'f', output: 'zoned' });
  return valuesOf(await gradient(zoned, { field: 'zoned' }), 'gradient', 'cell');
}

describe('the gradient of a linear field is exact', () => {
  test.for(solidKinds)('on shaken, sheared and very flat %s', async (kind) => {
    const { below } = randomSource(3);
    const shear = [1, 0.3, 0.2, -0.4, 2, 0.1, 0, 0, 1e-4];
    const mesh = moved(
      boxMesh(kind, [4, 4, 4], () => 0),
      (point) =>
        matrixMath.multiplyVec(
          shear,
          point.map((x) => x + below(100) / 1000),
        ),
    );
    expectAll(valuesOf(await gradient(mesh, { field: 'f' }), 'gradient'), SLOPE, 1e-8);
    expectAll(await gradientInCells(mesh), SLOPE, 1e-8);
  });

  test('on the axis and at the poles of a ball, as a grid and as collapsed hexahedra', async () => {
    const ball = moved(uniformGrid({ dimensions: [3, 5, 7] }), ([r, j, k]) => {
      const [polar, around] = [(j * Math.PI) / 4, (k * Math.PI) / 3];
      return [
        Math.sin(polar) * Math.cos(around),
        Math.sin(polar) * Math.sin(around),
        Math.cos(polar),
      ].map((x) => r * x);
    });
    for (const mesh of [ball, ball.with({ cells: toExplicitCells(ball.cells) })])
      expectAll(valuesOf(await gradient(mesh, { field: 'f' }), 'gradient'), SLOPE);
  });

  test('with boundary faces and flat cells among the solids', async () => {
    const mesh = withLinear(boxMesh('tetrahedra', [3, 3, 3], () => 0));
    const extra = (shape, connectivity) =>
      singleShapeCells({ shape, connectivity, pointCount: mesh.pointCount });
    for (const more of [extra(Shape.triangle, [0, 1, 4]), extra(Shape.tetrahedron, [0, 1, 4, 4])]) {
      const parts = [mesh.cells, more].flatMap((cells) => cellsOf({ cells }));
      let end = 0;
      const cells = explicitCells({
        shapes: parts.map(({ shape }) => shape),
        offsets: [0, ...parts.map(({ pointIds }) => (end += pointIds.length))],
        connectivity: parts.flatMap(({ pointIds }) => pointIds),
        pointCount: mesh.pointCount,
      });
      expectAll(valuesOf(await gradient(mesh.with({ cells }), { field: 'f' }), 'gradient'), SLOPE);
    }
  });

  test('within a tilted surface, and within a single layer of cells', async () => {
    const tilted = moved(
      boxMesh('mixed faces', [4, 4], () => 0),
      ([x, y]) => [x, y, x],
    );
    expectAll(valuesOf(await gradient(tilted, { field: 'f' }), 'gradient'), [1.25, -1, 1.25]);
    expectAll(await gradientInCells(tilted), [1.25, -1, 1.25]);
    expectAll(
      await gradientInCells(withLinear(boxMesh('hexahedra', [4, 4, 2], () => 0))),
      [2, -1, 0],
    );
  });

  test('on long rows, and for unsigned integers that fall', async () => {
    const grid = uniformGrid({ dimensions: [600, 1, 2], spacing: [0.5, 1, -1] });
    const values = arrayFrom(
      UInt32,
      [...grid.points].map(([x, , z]) => 1000 - 2 * x + 3 * z),
    );
    expectAll(
      valuesOf(await gradient(grid.withField(pointField('f', values)), { field: 'f' }), 'gradient'),
      [-2, 0, 3],
    );
  });
});

test('a grid has central differences inside, and one-sided ones at its edges', async () => {
  const fields = [pointField('f', [0, 1, 4, 9])];
  const points = [0, 0, 0, 1, 0, 0, 2, 0, 0, 3, 0, 0];
  for (const grid of [
    uniformGrid({ dimensions: [4], fields }),
    curvilinearGrid({ dimensions: [1, 4], points, fields }),
  ])
    expect(valuesOf(await gradient(grid, { field: 'f' }), 'gradient').map(([x]) => x)).toEqual([
      1, 2, 4, 5,
    ]);
});

test('a NaN spoils the gradient only in the cells that have it', async () => {
  const mesh = boxMesh('tetrahedra', [4, 2, 2], ([x]) => (x === 0 ? NaN : x));
  const slopes = valuesOf(await gradient(mesh, { field: 'f' }), 'gradient').map(([x]) => x);
  expect(slopes.slice(0, 4)).toEqual([NaN, NaN, 1, 1]);
});

test('a flow in a plane may have two components, and a scalar is no flow', async () => {
  const grid = uniformGrid({ dimensions: [3, 3] });
  const flow = withLinear(grid).withField(
    pointField(
      'u',
      arrayFrom(
        Vec2f,
        [...grid.points].map(([x, y]) => [x - y, x + 2 * y]),
      ),
    ),
  );
  const result = await gradient(flow, { field: 'u', divergence: true, vorticity: true });
  expect(valuesOf(result, 'divergence')).toEqual(Array(9).fill(3));
  expectAll(valuesOf(result, 'vorticity'), [0, 0, 2]);
  expect(
    valuesOf(await crossProduct(flow, { field: 'u', vector: [0, 1] }), 'crossProduct')[1],
  ).toEqual([0, 0, 1]);
  await expect(gradient(flow, { field: 'f', qCriterion: true })).rejects.toThrow(
    '2 or 3 components',
  );
});

test('threads that share out the points give the very bits that links do', async () => {
  const box = boxMesh('tetrahedra', [15, 15, 15], () => 0);
  const mesh = box.withField(cellField('g', range(box.cellCount).map(Math.sin)));
  const device = threadsDevice({ threads: 3 });
  try {
    const expected = valuesOf(await pointAverage(mesh, { device: 'debug' }), 'g', 'point');
    for (const cells of [mesh.cells, toExplicitCells(mesh.cells)])
      expect(valuesOf(await pointAverage(mesh.with({ cells }), { device }), 'g', 'point')).toEqual(
        expected,
      );
  } finally {
    await device.close();
  }
});

test('a concave polyhedron has its volume, however its faces are wound', async () => {
  // prettier-ignore
  const outline = [[0, 0], [5, 0], [5, 1], [1, 1], [1, 4], [5, 4], [5, 5], [0, 5]];
  const sides = range(8).map((n) => [n, (n + 1) % 8, ((n + 1) % 8) + 8, n + 8]);
  const loops = [range(8), range(8).map((n) => n + 8), ...sides].map((loop, n) =>
    n % 3 ? loop : loop.toReversed(),
  );
  let end = 0;
  const faces = {
    cellOffsets: [0, 10],
    faceIds: range(10),
    offsets: [0, ...loops.map((loop) => (end += loop.length))],
    connectivity: loops.flat(),
  };
  const points = [0, 2].flatMap((z) => outline.flatMap((point) => [...point, z]));
  const mesh = unstructuredMesh({ points, shape: Shape.vertex, connectivity: [] }).with({
    cells: polyhedralCells({ faces, pointCount: 16 }),
  });
  expect(valuesOf(await cellMeasures(mesh), 'measure')).toEqual([expect.closeTo(26, 10)]);
});

test('partitions share one range of colours, and NaN is grey', async () => {
  const bar = (values) => uniformGrid({ dimensions: [2], fields: [pointField('f', values)] });
  const { partitions } = await fieldToColors(new PartitionedDataSet([bar([0, 1]), bar([NaN, 5])]), {
    field: 'f',
    colormap: 'grey',
  });
  expect(partitions.flatMap((each) => valuesOf(each, 'colors').map(([red]) => red))).toEqual([
    0, 51, 128, 255,
  ]);
});

test('factors that do not fit each other are refused', async () => {
  const mesh = uniformGrid({
    dimensions: [2],
    fields: [pointField('p', [1, 2]), cellField('c', [3])],
  });
  await expect(dotProduct(mesh, { field: 'p' })).rejects.toThrow('either "other" or "vector"');
  await expect(dotProduct(mesh, { field: 'p', other: 'c' })).rejects.toThrow('"c" is a cell field');
  await expect(dotProduct(mesh, { field: 'p', vector: SLOPE })).rejects.toThrow(
    '1 and 3 components',
  );
});
