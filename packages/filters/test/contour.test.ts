import { arrayFrom, wrapArray } from '@meshwright/arrays';
import { checkCells, countShapes, Shape } from '@meshwright/cells';
import {
  cellField,
  appendPartitions,
  PartitionedDataSet,
  pointField,
  uniformGrid,
  unstructuredMesh,
  wholeField,
} from '@meshwright/dataset';
import { threadsDevice } from '@meshwright/device-threads';
import { Float32, Id, Int64, UInt8 } from '@meshwright/types';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { contour } from '../src/index.js';
import {
  boxMesh,
  cellsOf,
  dot,
  enclosed,
  flatKinds,
  minus,
  normalOf,
  randomInside,
  range,
  simplicesOf,
  solidKinds,
} from './meshes.js';

const threads = threadsDevice({ threads: 3 });
afterAll(() => threads.close());

const everyKind = [...solidKinds.map((kind) => [kind, 3]), ...flatKinds.map((kind) => [kind, 2])];
const bytesOf = (data) =>
  [data.points, data.cells.connectivity, ...data.fields.map((field) => field.values)].map(
    (array) => {
      const { buffer, byteOffset, byteLength } = array.toTypedArray();
      return Buffer.from(buffer, byteOffset, byteLength).toString('base64');
    },
  );

/** Every side of a simplex (a directed edge, or a line's end) occurs once, and so does its reverse. */
function expectClosedAndOriented(data) {
  const sides = cellsOf(data).flatMap(({ pointIds: [a, b, c] }) =>
    c === undefined
      ? [
          ['start', a],
          [b, 'start'],
        ]
      : [
          [a, b],
          [b, c],
          [c, a],
        ],
  );
  const present = new Set(sides.map(String));
  expect(present.size).toBe(sides.length);
  expect(sides.filter(([from, to]) => !present.has(`${to},${from}`))).toEqual([]);
  expect(new Set(data.cells.connectivity).size).toBe(data.pointCount);
}

describe.for(everyKind)('%s in %i-D', ([kind, dimension]) => {
  test('the contour of a random field is closed and consistently wound', async () => {
    // Row lengths on both sides of where the words of a bit mask end.
    const sizes = fc.tuple(
      fc.constantFrom(3, 6, 32, 33, 34, 65),
      fc.integer({ min: 3, max: 5 }),
      fc.integer({ min: 3, max: 4 }),
    );
    const property = fc.asyncProperty(
      sizes,
      fc.integer(),
      fc.constantFrom(-0.4, 0, 0.3),
      async (size, seed, level) => {
        const dimensions = size.slice(0, dimension);
        const result = await contour(
          boxMesh(kind, dimensions, randomInside(dimensions, seed), seed),
          { field: 'f', values: level },
        );
        expectClosedAndOriented(result);
        expect(new Set([...result.points].map(String)).size).toBe(result.pointCount);
        if (result.cellCount > 0) expect(enclosed(result)).toBeGreaterThan(0);
      },
    );
    await fc.assert(property, { numRuns: 12 });
  });

  test('serial and threads agree to the bit', async () => {
    const dimensions = dimension === 3 ? [35, 20, 18] : [150, 120];
    const plain = boxMesh(kind, dimensions, randomInside(dimensions, 5));
    const mesh = plain
      .withField(pointField('where', plain.points))
      .withField(cellField('n', Int32Array.from(range(plain.cellCount))));
    const on = (device) => contour(mesh, { field: 'f', values: [-0.2, 0.5], device });
    const [a, b] = [bytesOf(await on('serial')), bytesOf(await on(threads))];
    expect(a.map((bytes, n) => bytes === b[n])).toEqual([true, true, true, true, true]);
  });

  test('the debug device agrees too', async () => {
    const dimensions = [5, 4, 4].slice(0, dimension);
    const mesh = boxMesh(kind, dimensions, randomInside(dimensions, 9));
    const on = (device) => contour(mesh, { field: 'f', values: -0.5, device });
    expect(bytesOf(await on('debug'))).toEqual(bytesOf(await on('serial')));
  });

  test('a linear field gives its plane, facing down the slope', async () => {
    const slope = [1, 0.25, dimension === 3 ? -0.125 : 0];
    const result = await contour(
      boxMesh(kind, [6, 4, 3].slice(0, dimension), (point) => dot(slope, point)),
      { field: 'f', values: 2.31 },
    );
    for (const point of result.points) expect(dot(slope, point)).toBeCloseTo(2.31, 12);
    const normals = simplicesOf(result).map(normalOf);
    expect(normals.every((normal) => dot(normal, slope) < 0)).toBe(true);
    // Seen along x, the plane covers the box's whole cross-section.
    expect(normals.reduce((sum, [x]) => sum - x, 0)).toBeCloseTo(dimension === 3 ? 3 * 2 : 3, 12);
  });

  test('fields are carried over', async () => {
    const dimensions = [5, 4, 4].slice(0, dimension);
    const plain = boxMesh(kind, dimensions, randomInside(dimensions, 3));
    const big = 2n ** 60n;
    const fields = [
      pointField('position', plain.points, { units: 'm' }),
      pointField(
        'id',
        arrayFrom(
          Int64,
          range(plain.pointCount).map((id) => big + BigInt(id)),
        ),
      ),
      cellField('cell', arrayFrom(Id, range(plain.cellCount))),
      wholeField('time', [4]),
    ];
    const result = await contour(plain.with({ fields: [...plain.fields, ...fields] }), {
      field: 'f',
      values: [-0.6, -0.1],
    });
    const points = [...result.points];

    expect(result.fields.map((field) => field.name)).toEqual([
      'f',
      'position',
      'id',
      'cell',
      'time',
    ]);
    expect([...new Set(result.field('f').values)]).toEqual([-0.6, -0.1]);
    expect([[...result.field('position').values], result.field('position').units]).toEqual([
      points,
      'm',
    ]);
    expect([...result.field('time').values]).toEqual([4]);
    const distance = (id, n) => Math.hypot(...minus(plain.points.get(Number(id - big)), points[n]));
    expect(Math.max(...[...result.field('id').values].map(distance))).toBeLessThanOrEqual(
      kind === 'rectilinear' ? 0.9 : Math.sqrt(3) / 2,
    );

    const sources = simplicesOf(plain);
    simplicesOf(result).forEach((simplex, n) => {
      const source = sources[result.field('cell').values.get(n)];
      const within = (x, axis) =>
        source.some((p) => p[axis] <= x + 1e-12) && source.some((p) => p[axis] >= x - 1e-12);
      expect(simplex.every((point) => point.every(within))).toBe(true);
    });
  });

  test('cells with a NaN are left out, and infinities give finite points', async () => {
    const dimensions = [4, 4, 4].slice(0, dimension);
    const withCorner = (value) =>
      boxMesh(kind, dimensions, ([x, y, z]) => (x + y + z === 0 ? value : x));
    const result = await contour(withCorner(NaN), { field: 'f', values: 0.2 });
    expect([...result.points].every(([x]) => Math.abs(x - 0.2) < 1e-12)).toBe(true);
    expect([...result.points].some(([, y, z]) => y + z === 0)).toBe(false);
    expect([...result.points].some(([, y]) => y === 3)).toBe(true);
    for (const value of [Infinity, -Infinity]) {
      const { points } = await contour(withCorner(value), { field: 'f', values: 0.2 });
      expect(points.toTypedArray().every(Number.isFinite)).toBe(true);
    }
  });
});

test('a ball has the volume of a ball', async () => {
  const mesh = boxMesh(
    'uniform',
    [41, 41, 41],
    (point) => -Math.hypot(...minus(point, [20, 20, 20])),
  );
  expect(
    enclosed(await contour(mesh, { field: 'f', values: -17.3 })) / ((4 / 3) * Math.PI * 17.3 ** 3),
  ).toBeCloseTo(1, 2);
});

test('values exactly at the level leave the surface closed', async () => {
  const inside = randomInside([6, 6, 6], 2);
  for (const kind of ['uniform', 'tetrahedra']) {
    expectClosedAndOriented(
      await contour(
        boxMesh(kind, [6, 6, 6], (point) => Math.round(inside(point))),
        { field: 'f', values: 0 },
      ),
    );
  }
});

test('integers are contoured between whole numbers', async () => {
  const grid = uniformGrid({
    dimensions: [2, 2],
    precision: Float32,
    fields: [pointField('f', arrayFrom(UInt8, [0, 10, 0, 10]))],
  });
  const result = await contour(grid, { field: 'f', values: 2.5 });
  expect([...result.points]).toEqual([
    [0.25, 0, 0],
    [0.25, 1, 0],
  ]);
  expect([...result.field('f').values]).toEqual([2.5, 2.5]);
});

test('a grid may be flat along any axis, or a line', async () => {
  const of = (dimensions) =>
    contour(
      boxMesh('uniform', dimensions, ([, , z]) => z),
      { field: 'f', values: 0.5 },
    );
  expect([...(await of([1, 2, 2])).points]).toEqual([
    [0, 0, 0.5],
    [0, 1, 0.5],
  ]);
  expect(cellsOf(await of([1, 1, 3]))).toEqual([{ shape: Shape.vertex, pointIds: [0] }]);
  expect((await of([1, 1, 1])).cellCount).toBe(0);
});

test('cells of several dimensions share their points', async () => {
  const mesh = unstructuredMesh({
    points: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
    shapes: [Shape.tetrahedron, Shape.triangle, Shape.line, Shape.vertex],
    offsets: [0, 4, 7, 9, 10],
    connectivity: [0, 1, 2, 3, 0, 1, 2, 0, 1, 0],
    fields: [pointField('f', [1, 0, 0, 0]), cellField('dimension', [3, 2, 1, 0])],
  });
  const result = await contour(mesh, { field: 'f', values: [0.5, 0.25] });
  checkCells(result.cells);
  expect(result.pointCount).toBe(6);
  expect([...countShapes(result.cells)]).toEqual([
    [Shape.vertex, 2],
    [Shape.line, 2],
    [Shape.triangle, 2],
  ]);
  expect([...result.field('dimension').values]).toEqual(
    cellsOf(result).map(({ pointIds }) => pointIds.length),
  );
});

test('a level that is never reached gives an empty mesh with all the fields', async () => {
  for (const kind of ['uniform', 'tetrahedra']) {
    const mesh = boxMesh(kind, [3, 3, 3], () => 0);
    const result = await contour(mesh.withField(pointField('g', mesh.points)), {
      field: 'f',
      values: 1,
    });
    expect([result.pointCount, result.cellCount, result.fields.length]).toEqual([0, 0, 2]);
  }
});

test('partitions give partitions', async () => {
  const parts = ['uniform', 'wedges'].map((kind) => boxMesh(kind, [2, 2, 2], ([x]) => x));
  const result = await contour(new PartitionedDataSet(parts), { field: 'f', values: 0.5 });
  expect(result.partitions).toHaveLength(2);
  expect(
    simplicesOf(appendPartitions(result)).reduce((sum, each) => sum - normalOf(each)[0], 0),
  ).toBeCloseTo(2, 12);
});

test('a shape with no case table is named', async () => {
  const points = wrapArray(new Float32Array(18), 3);
  const mesh = unstructuredMesh({
    points,
    shapes: [Shape.convexPointSet],
    offsets: [0, 6],
    connectivity: range(6),
    fields: [pointField('f', range(6))],
  });
  await expect(contour(mesh, { field: 'f', values: 1 })).rejects.toThrow('convex-point-set');
});
