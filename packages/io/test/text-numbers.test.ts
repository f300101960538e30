import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NumberScanner } from '../src/text/index.js';

function scan(text) {
  const scanner = new NumberScanner(new TextEncoder().encode(` ${text}`));
  const end = scanner.scan(1);
  return { scanner, value: scanner.value, length: end < 0 ? undefined : end - 1 };
}

function expectAsNumber(text) {
  const { value, length } = scan(text);
  expect([text, value, length]).toEqual([text, Number(text), text.length]);
}

describe('doubles are rounded as Number() rounds them', () => {
  test('any double, printed to any precision', () => {
    const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(doubles, fc.integer({ min: 0, max: 35 }), (value, digits) => {
        expectAsNumber(String(value));
        expectAsNumber(value.toExponential(digits));
      }),
      { numRuns: 5000 },
    );
  });

  test('any digits, point and exponent', () => {
    const digits = fc.stringMatching(/^[0-9]{1,18}$/);
    fc.assert(
      fc.property(digits, digits, fc.integer({ min: -340, max: 320 }), (whole, part, exponent) => {
        expectAsNumber(`${whole}.${part}`);
        expectAsNumber(`-${whole}.${part}e${exponent}`);
      }),
      { numRuns: 5000 },
    );
  });

  test('at and beside the midpoint of two doubles', () => {
    const significands = fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n - 1n });
    fc.assert(
      fc.property(significands, fc.integer({ min: 0, max: 18 }), (significand, halvings) => {
        const midpoint = (2n * significand + 1n) * 5n ** BigInt(halvings);
        for (const step of [-1n, 0n, 1n]) expectAsNumber(`${midpoint + step}e-${halvings}`);
      }),
      { numRuns: 2000 },
    );
  });

  test.each(['-0', '+.5', '5.', '1e23', '0e999', '1e999', '5e-324', `1e-${'9'.repeat(400)}`])(
    'edge case %#',
    expectAsNumber,
  );
});

test.each([
  ['1.0D+03', 1000],
  ['-2.5d-1', -0.25],
  ['0.125-100', 0.125e-100],
  ['0.125+101', 0.125e101],
  ['nan', NaN],
  ['-NaN(ind)', NaN],
  ['.nan', NaN],
  ['-1.#IND00', NaN],
  ['1.#QNAN', NaN],
  ['inf', Infinity],
  ['-Infinity', -Infinity],
  ['-.inf', -Infinity],
  ['1.#INF', Infinity],
])('%s is %d', (text, value) => {
  expect(scan(text)).toMatchObject({ value, length: text.length, scanner: { isInteger: false } });
});

test.each([
  ['1,2', 1],
  ['1.5.2', 3],
  ['12e', 2],
  ['12e+', 2],
  ['1.5-2', 3],
  ['2020-100', 4],
  ['1.5# note', 3],
  ['', undefined],
  ['-', undefined],
  ['.', undefined],
  ['e5', undefined],
  [' 1', undefined],
])('the number at the start of "%s" has length %s', (text, length) => {
  expect(scan(text).length).toBe(length);
});

test('integers are told from floats by their spelling', () => {
  const spelled = ['1', '-07', '1.0', '1.', '1e0'].map((text) => scan(text).scanner.isInteger);
  expect(spelled).toEqual([true, true, false, false, false]);
});

test('64-bit integers are exact', () => {
  fc.assert(
    fc.property(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 64n - 1n }), (value) => {
      expect(scan(String(value)).scanner.toBigInt()).toBe(value);
    }),
  );
  expect(scan('+9007199254740993').scanner.toBigInt()).toBe(2n ** 53n + 1n);
});
