import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as types from '../src/index.js';
import { converterTo, convertsExactly, flatten, nest, suggestNames } from '../src/internal.js';

const all = Object.values(types.scalarTypes);

test('conversion is that of a typed array', () => {
  const small = all.filter((type) => !type.isBigInt);
  fc.assert(
    fc.property(fc.constantFrom(...small), fc.oneof(fc.double(), fc.integer()), (type, value) => {
      expect(converterTo(type)(value)).toBe(type.Array.of(value)[0]);
    }),
  );
  expect([-1.5, NaN, 2n ** 64n + 3n].map(converterTo(types.UInt64))).toEqual([
    2n ** 64n - 1n,
    0n,
    3n,
  ]);
  expect(converterTo(types.Int8)(2n ** 60n + 255n)).toBe(-1);
});

test('a conversion is called exact just when the extreme values survive it', () => {
  for (const from of all) {
    const bits = BigInt(8 * from.bytes);
    const integers = from.isSigned
      ? [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n]
      : [(1n << bits) - 1n];
    const samples = from.isFloat ? [converterTo(from)(0.1)] : integers;
    for (const to of all) {
      const survives = (value) =>
        !(converterTo(to)(value) < value || converterTo(to)(value) > value);
      expect(convertsExactly(from, to), `${from.name} to ${to.name}`).toBe(samples.every(survives));
    }
  }
});

test('nested Vecs know their numbers', () => {
  const matrix = types.vec(types.Vec2f, 3);
  expect(matrix).toMatchObject({
    name: 'vec3<vec2<float32>>',
    width: 6,
    length: 3,
    zero: [
      [0, 0],
      [0, 0],
      [0, 0],
    ],
  });
  expect(types.withScalar(matrix, types.Int8).name).toBe('vec3<vec2<int8>>');
  expect(flatten(nest(matrix, (n) => n))).toEqual([0, 1, 2, 3, 4, 5]);
});

test('errors are recognised by their tag, and name their place', () => {
  const error = new types.FormatError('expected a number', { file: 'a.vtk', at: 'line 3' });
  expect(error.message).toBe('a.vtk: line 3: expected a number');
  expect(
    [{ ...error }, new Error(), null].map((each) => types.isMeshwrightError(each, 'format')),
  ).toEqual([true, false, false]);
});

test('the nearest names are offered, or else all of them', () => {
  expect(suggestNames('Presure', ['density', 'pressure'])).toBe('Did you mean "pressure"?');
  expect(suggestNames('energy', ['density', 'pressure'])).toBe(
    'Choose from "density", "pressure".',
  );
});
