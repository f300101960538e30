import * as arrays from '@meshwright/arrays';
import { memoriesOf } from '@meshwright/arrays/internal';
import { cellAt, permutedCells, Shape } from '@meshwright/cells';
import * as dataset from '@meshwright/dataset';
import {
  allGatherValues,
  broadcastValue,
  exchangeValues,
  gatherValues,
  localCommunicators,
  singleProcess,
} from '@meshwright/mpi';
import { runInPage } from '@meshwright/testing/page';
import { Float32, Float64, Int32, Int64, vec } from '@meshwright/types';
import fc from 'fast-check';
import { expect, test } from 'vitest';

async function sent(value) {
  const [from, to] = localCommunicators(2);
  return (await Promise.all([broadcastValue(from, value), broadcastValue(to, undefined)]))[1];
}

const contents = (array) => [array.type.name, array.length, array.toTypedArray()];
const ramp = (length) => arrays.wrapArray(Float32Array.from({ length }, (_, n) => n / 2));

test('any plain data arrives as it was', async () => {
  const anything = fc.anything({ withBigInt: true, withMap: true, withTypedArray: true });
  await fc.assert(
    fc.asyncProperty(anything, async (value) => {
      expect(await sent(value)).toEqual(value);
    }),
  );
});

test('awkward numbers, strings and keys arrive exactly', async () => {
  const value = [
    [NaN, -0, Infinity, -Infinity, 5e-324, -(2n ** 200n), undefined, null],
    ['', '\ud800 alone', '\ufeffmark', '\0', 'é'.repeat(300_000)],
    ['array', 'data-set', 'extruded'].map((kind) => ({ kind, absent: undefined })),
    new Map([[{ key: 1 }, new Float32Array(0)]]),
  ];
  expect(await sent(value)).toStrictEqual(value);

  const odd = await sent(JSON.parse('{"__proto__": {"a": 1}}'));
  expect(Object.entries(odd)).toEqual([['__proto__', { a: 1 }]]);
  expect(Object.getPrototypeOf(odd)).toBe(Object.prototype);

  const bits = BigUint64Array.of(0xfff8_0000_0000_1234n);
  const nan = Float64Array.of(await sent(new Float64Array(bits.buffer)[0]));
  expect(new BigUint64Array(nan.buffer)).toEqual(bits);
});

test('what is not plain data is refused by name', async () => {
  const loop = [];
  loop.push({ loop });
  for (const [value, words] of [
    [{ f() {} }, 'a function'],
    [new Date(0), 'an instance of Date'],
    [loop, 'contains itself'],
  ]) {
    await expect(sent(value)).rejects.toMatchObject({
      code: 'data',
      message: expect.stringContaining(words),
    });
  }
});

test('one rank gets the value itself', async () => {
  const value = { numbers: new Float32Array(3) };
  expect(await broadcastValue(singleProcess, value)).toBe(value);
  expect((await gatherValues(singleProcess, value))[0]).toBe(value);
  expect((await allGatherValues(singleProcess, value))[0]).toBe(value);
  expect((await exchangeValues(singleProcess, [value]))[0]).toBe(value);
});

test.for([
  ['stored', 'nested Vecs', () => arrays.groupedArray(arrays.groupedArray(ramp(12), 2), 3)],
  ['stored', 'a Vec of one', () => arrays.arrayFrom(vec(Int64, 1), [[2n ** 62n + 1n]])],
  ['stored', 'no values', () => arrays.allocateArray(vec(Float64, 3), 0)],
  ['stored', 'one component', () => arrays.componentArray(arrays.groupedArray(ramp(12), 3), 1)],
  ['stored', 'a few of many', () => arrays.permutedArray(ramp(99), arrays.indexArray(2))],
  [
    'stored',
    'a function',
    () => arrays.transformedArray(ramp(4), { type: Int32, forward: (x) => 4 * x }),
  ],
  ['constant', 'a constant', () => arrays.constantArray(vec(Int64, 2), [1n, -1n], 9)],
  ['counting', 'a count', () => arrays.countingArray(Float32, 0.1, 0.3, 9)],
  ['product', 'two axes', () => arrays.cartesianProduct([ramp(2), ramp(3)])],
  ['cast', 'a widening', () => arrays.castArray(ramp(5), Float64)],
  ['group', 'a grouped count', () => arrays.groupedArray(arrays.indexArray(6), 2)],
  ['window', 'a view of a count', () => arrays.viewArray(arrays.indexArray(9), 2, 3)],
  [
    'composite',
    'columns',
    () => arrays.compositeArray([ramp(3), arrays.constantArray(Float32, 1, 3)]),
  ],
  ['concatenation', 'parts', () => arrays.concatenatedArray([ramp(3), ramp(2)])],
])('an array arrives as %s storage when it is %s', async ([kind, , make]) => {
  const received = await sent(make());
  expect(received.storage.kind).toBe(kind);
  expect(contents(received)).toEqual(contents(make()));
});

test('an array is fetched from its device, and arrives in memory that threads can share', async () => {
  const array = arrays.allocateArray(Float32, 5000);
  const [memory] = memoriesOf(array);
  memory.attach({ readAll: async (target) => void target.fill(7), release() {} });
  memory.changedOnDevice();
  const numbers = (await sent(array)).toTypedArray();
  expect(numbers).toEqual(new Float32Array(5000).fill(7));
  expect(numbers.buffer).toBeInstanceOf(SharedArrayBuffer);
});

const points = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];
const grid = dataset.uniformGrid({ dimensions: [3, 4], origin: [0.1, 0.2], spacing: [0.3, 0.7] });
const torus = dataset.extrudedMesh({
  points: [1, 0, 2, 0, 1, 1],
  connectivity: [0, 1, 2],
  planeCount: 4,
  periodic: true,
});
const meshes = {
  uniform: grid,
  rectilinear: dataset.rectilinearGrid({ axes: [ramp(3), ramp(2)] }),
  triangle: dataset.unstructuredMesh({ points, shape: Shape.triangle, connectivity: [0, 1, 2] }),
  mixed: dataset.unstructuredMesh({
    points,
    shapes: [Shape.line, Shape.triangle],
    offsets: [0, 2, 5],
    connectivity: [0, 1, 1, 2, 3],
  }),
  polyhedral: dataset.polyhedralMesh({
    points,
    faces: {
      cellOffsets: [0, 4],
      faceIds: [0, 1, 2, 3],
      offsets: [0, 3, 6, 9, 12],
      connectivity: [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3],
    },
  }),
  extruded: torus,
  permuted: torus.with({ cells: permutedCells(torus.cells, [3, 1]) }),
};

const described = (mesh) => ({
  ...mesh,
  points: contents(mesh.points),
  layout: arrays.uniformLayoutOf(mesh.points),
  axes: arrays.axesOf(mesh.points)?.map(contents),
  cells: [mesh.cells.kind, Array.from({ length: mesh.cellCount }, (_, n) => cellAt(mesh.cells, n))],
  fields: mesh.fields.map((field) => ({ ...field, values: contents(field.values) })),
});

test.for(Object.keys(meshes))('a %s mesh arrives with all that is known of it', async (name) => {
  const mesh = meshes[name].with({
    fields: [
      dataset.pointField('heat', ramp(meshes[name].pointCount), { role: 'scalars', units: 'K' }),
      dataset.wholeField('code', Int32Array.of(1), { strings: ['a', 'b'], displayName: 'Code' }),
    ],
    metadata: { name, domainId: 3, cycle: 10, time: 0.1 },
  });
  const received = await sent(mesh);
  expect(received).toBeInstanceOf(dataset.DataSet);
  expect(described(received)).toStrictEqual(described(mesh));
});

test('extruded connectivity stays computed, and what partitions share stays shared', async () => {
  const received = await sent(new dataset.PartitionedDataSet([torus, grid, meshes.permuted, grid]));
  expect(received).toBeInstanceOf(dataset.PartitionedDataSet);
  const [first, second, third, fourth] = received.partitions;
  expect(first.cells.connectivity.storage.kind).toBe('decorator');
  expect(third.points).toBe(first.points);
  expect(third.cells.source).toBe(first.cells);
  expect(fourth).toBe(second);
});

test('local ranks work in a browser', async (context) => {
  const program = `
    import { allGatherValues, localCommunicators } from '@meshwright/mpi';
    export default () =>
      Promise.all(localCommunicators(2).map((each) => allGatherValues(each, 'rank ' + each.rank)));`;
  const { result } = await runInPage(context, { program, from: import.meta.dirname });
  expect(result).toEqual(Array(2).fill(['rank 0', 'rank 1']));
});
