import { addLogSink, LogLevel } from '@meshwright/log';
import { Float32, Float64, Id, Int64, vec, Vec2f, Vec4f64 } from '@meshwright/types';
import { expect, onTestFinished, test } from 'vitest';
import * as arrays from '../src/index.js';
import { memoriesOf } from '../src/internal.js';

const floats = () => arrays.arrayFrom(Float32, [1.5, 2, 3]);

test('an array is tested, narrowed and dispatched on by its type', () => {
  const array = floats();
  expect([
    arrays.isArrayOf(array, Float32),
    arrays.isArrayOf(array, Float64),
    arrays.isArrayOf(array, Float32, 'constant'),
  ]).toEqual([true, false, false]);
  expect(arrays.asArrayOf(array, Float32)).toBe(array);
  expect(() => arrays.asArrayOf(array, Vec2f)).toThrow(
    'Expected an array of vec2<float32>, but found one of float32',
  );
  const cases = { float32: () => 'float', vec: ({ type }) => type.length };
  expect(
    [array, arrays.allocateArray(Vec2f, 1)].map((each) => arrays.matchArray(each, cases)),
  ).toEqual(['float', 2]);
  expect(() => arrays.matchArray(arrays.indexArray(1), cases)).toThrow(
    'float32 or vec, but found one of int32',
  );
  expect(arrays.matchArray(arrays.indexArray(1), { ...cases, otherwise: () => 'other' })).toBe(
    'other',
  );
});

test('a view as another type warns only if it can lose something', () => {
  const warnings = [];
  onTestFinished(
    addLogSink({ level: LogLevel.WARNING, write: ({ message }) => warnings.push(message) }),
  );
  expect([...arrays.viewArrayAs(floats(), Float64)]).toEqual([1.5, 2, 3]);
  const flat = arrays.arrayFrom(Vec4f64, [[1, 2, 3, 4]]);
  expect(arrays.viewArrayAs(flat, vec(vec(Float64, 2), 2)).get(0)).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(warnings).toEqual([]);
  expect([...arrays.viewArrayAs(floats(), Id)]).toEqual([1, 2, 3]);
  expect(warnings).toEqual([expect.stringContaining('float32 is seen as int32')]);
});

test('a shallow copy shares where it can, and a deep copy never does', () => {
  const array = floats();
  expect(arrays.interleavedArray(array)).toBe(array);
  const copies = [arrays.copyArray(array), arrays.interleavedArray(array, Float64)];
  array.set(0, 9);
  expect(copies.map((copy) => copy.get(0))).toEqual([1.5, 1.5]);
  expect(arrays.interleavedArray(arrays.indexArray(2)).storage.kind).toBe('stored');
});

test('resizing keeps the values that fit', () => {
  expect([...arrays.resizedArray(floats(), 5, -1)]).toEqual([1.5, 2, 3, -1, -1]);
  expect([...arrays.resizedArray(floats(), 1)]).toEqual([1.5]);
  expect([...arrays.allocateLike(arrays.arrayFrom(Int64, [5n]), 2)]).toEqual([0n, 0n]);
});

test('a summary shows both ends', () => {
  expect(arrays.summarizeArray(arrays.indexArray(100))).toBe(
    '100 × int32, counting, 0 bytes: [0, 1, 2, …, 97, 98, 99]',
  );
  expect(arrays.summarizeArray(arrays.arrayFrom(Vec2f, [[1, 2]]))).toBe(
    '1 × vec2<float32>, stored, 8 bytes: [(1, 2)]',
  );
});

test('lists have their own lengths', () => {
  expect([...new arrays.ListArray(floats(), arrays.arrayFrom(Id, [0, 2, 2, 3]))]).toEqual([
    [1.5, 2],
    [],
    [3],
  ]);
});

test('an array on a device gives a few values without coming back', async () => {
  const [array, events] = [floats(), []];
  const [memory] = memoriesOf(array);
  memory.attach({
    readAll: async (target) => (events.push('all'), target.set([7, 8, 9])),
    read: async (positions) => (events.push('some'), positions.map((at) => 7 + at)),
    release: () => events.push('release'),
  });
  memory.changedOnDevice();
  expect(() => array.get(0)).toThrow(/toHost/);
  expect(await arrays.viewArray(array, 1).fetch(1, 0)).toEqual([9, 8]);
  await array.releaseDevice();
  expect([[...array], events]).toEqual([
    [7, 8, 9],
    ['some', 'all', 'release'],
  ]);
  array.release();
  expect(() => array.get(0)).toThrow('has been released');
});
