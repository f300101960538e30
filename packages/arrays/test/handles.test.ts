import { Float32, Float64, Id, Id2, Int64, Vec3f } from '@meshwright/types';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as arrays from '../src/index.js';
import { anyArray, listOf } from './random-arrays.js';

test('every handle holds the values that a plain loop gives', () => {
  const property = fc.property(anyArray, ({ array, values }) => {
    expect(listOf(array)).toEqual(values);
    expect([...array.toTypedArray()].map(Number)).toEqual(values.flat());
    expect(listOf(arrays.copyArray(array))).toEqual(values);
    if (values.length > 0) {
      expect(arrays.arrayRange(array)).toEqual({
        min: Math.min(...values.flat()),
        max: Math.max(...values.flat()),
      });
    }
  });
  fc.assert(property, { numRuns: 400 });
});

test('a writable handle gives back what was written', () => {
  const property = fc.property(anyArray, ({ array, values, writable }) => {
    fc.pre(writable);
    const changed = values.map((numbers, i) => numbers.map((_, c) => 3 * i + c));
    changed.forEach((numbers, i) => array.set(i, numbers));
    expect(listOf(array)).toEqual(changed);
  });
  fc.assert(property, { numRuns: 200 });
});

test('wrapping copies nothing', () => {
  const numbers = new Float32Array(6);
  const points = arrays.wrapArray(numbers, 3);
  numbers[4] = 7;
  expect(points.get(1)).toEqual([0, 7, 0]);
  expect(points.toTypedArray()).toBe(numbers);
});

test('large arrays are allocated where threads can share them', () => {
  expect(arrays.allocateArray(Vec3f, 10_000).toTypedArray().buffer).toBeInstanceOf(
    SharedArrayBuffer,
  );
});

test('a composite takes a type that holds all its parts', () => {
  const mixed = arrays.compositeArray([
    arrays.arrayFrom(Id, [2 ** 31 - 1]),
    arrays.arrayFrom(Float32, [0.5]),
  ]);
  expect(mixed.type.scalar).toBe(Float64);
  expect(mixed.get(0)).toEqual([2 ** 31 - 1, 0.5]);
});

test('uniform points run along x first, and remember their layout', () => {
  const points = arrays.uniformPoints({ dimensions: [2, 3], origin: [1, 10], spacing: [0.5, -1] });
  expect(points.get(3)).toEqual([1.5, 9, 0]);
  expect(arrays.uniformLayoutOf(points)).toMatchObject({
    dimensions: [2, 3, 1],
    origin: [1, 10, 0],
    spacing: [0.5, -1, 1],
  });
});

test('ranges pass over what is not finite', () => {
  expect(arrays.arrayRange(arrays.arrayFrom(Float64, [NaN, 2, Infinity, -1]))).toEqual({
    min: -1,
    max: 2,
  });
});

test.for([
  [() => arrays.wrapArray([1, 2]), /use arrayFrom/],
  [() => arrays.wrapArray(new Float32Array(4), 3), /4 numbers do not make whole values of 3/],
  [
    () => arrays.wrapStrided(new Float32Array(4), { length: 3, stride: 2 }),
    /Entries 0 to 4 .* array of 4/,
  ],
  [() => arrays.viewArray(arrays.indexArray(3), 2, 2), /Entries 2 to 3 .* array of 3/],
  [() => arrays.indexArray(3).get(3), /Index 3 is outside/],
  [() => arrays.indexArray(3).set(0, 1), /cannot be written/],
  [() => arrays.indexArray(2 ** 31), /at most 2147483647/],
  [() => arrays.arrayFrom(Id2, [[1]]), /has 1 numbers/],
  [
    () => arrays.concatenatedArray([arrays.indexArray(1), arrays.arrayFrom(Int64, [1n])]),
    /int32, int64/,
  ],
  [() => arrays.allocateTypedArray(Float64, 2 ** 45), /Cannot allocate/],
])('a mistake is named: %s', ([make, message]) => {
  expect(make).toThrow(message);
});
