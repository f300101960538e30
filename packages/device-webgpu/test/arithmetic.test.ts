import { arrayFrom, countingArray } from '@meshwright/arrays';
import {
  Float32,
  Id,
  Int16,
  Int32,
  Int64,
  UInt32,
  UInt64,
  vec,
  Vec3f,
  Vec4f,
} from '@meshwright/types';
import { AnyScalar, exact, fieldIn, invoke, like, mapField, wholeIn } from '@meshwright/worklet';
import { expect, test } from 'vitest';
import { range, valuesOf } from '../../worklet/test/conformance/expect-values.js';
import { helpers, randomBody } from '../../worklet/test/random-bodies.js';
import { useSoftwareGpu } from './gpu.js';

useSoftwareGpu();

const on = (device, worklet, args) => valuesOf(invoke(worklet, args, { device }));
const withoutNegativeZero = (rows) => rows.map((row) => row.map((x) => (x === 0 ? 0 : x)));

/** `body` on every pair of `values`: on the GPU, and as plain JavaScript. */
async function onPairs(type, values, returns, body) {
  const pairs = values.flatMap((a) => values.map((b) => [a, b]));
  const args = {
    a: arrayFrom(
      type,
      pairs.map(([a]) => a),
    ),
    b: arrayFrom(
      type,
      pairs.map(([, b]) => b),
    ),
  };
  const worklet = mapField({ args: { a: fieldIn(type), b: fieldIn(type) }, returns, body });
  return [await on('webgpu', worklet, args), await on('debug', worklet, args)];
}

test('random bodies agree with the debug device', async () => {
  const args = {
    x: arrayFrom(
      Float32,
      range(12).map((i) => 4 - i),
    ),
    n: arrayFrom(
      Int32,
      range(12).map((i) => 5 * i - 9),
    ),
    p: arrayFrom(
      Vec3f,
      range(12).map((i) => [i, 2 - i, i % 4]),
    ),
    table: arrayFrom(Int16, [3, -1, 0, 8, 2]),
  };
  const first = 1000 * Number(process.env.MESHWRIGHT_SEED ?? 1);
  for (let seed = first; seed < first + 40; seed++) {
    const source = randomBody(seed, true);
    const worklet = mapField({
      args: { x: fieldIn(Float32), n: fieldIn(Int32), p: fieldIn(Vec3f), table: wholeIn(Int32) },
      returns: Vec4f,
      uses: helpers,
      body: new Function(`return ${source}`)(),
    });
    expect(withoutNegativeZero(await on('webgpu', worklet, args)), source).toEqual(
      withoutNegativeZero(await on('debug', worklet, args)),
    );
  }
});

test('integers are exact beyond what a float holds', async () => {
  const values = [1, -1, 2, 7, -7, 33, 2 ** 24 + 1, 2 ** 31 - 1, 1 - 2 ** 31];
  const [gpu, plain] = await onPairs(Int32, values, vec(Int32, 12), ({ a, b }) => [
    a + b,
    Math.imul(a, b),
    Math.floor(a / b),
    Math.ceil(a / b),
    Math.round(a / b),
    (a / b) | 0,
    a % b,
    a << b,
    a >> b,
    a >>> b,
    Math.min(a, b),
    Math.clz32(a),
  ]);
  expect(gpu).toEqual(plain);
});

test('unsigned integers compare rightly with signed ones', async () => {
  const [gpu, plain] = await onPairs(
    UInt32,
    [1, 5, 2 ** 31, 2 ** 32 - 1],
    vec(UInt32, 5),
    ({ a, b }) => [+(a < b), +((a | 0) < b), +(a > -1), Math.floor(a / b), Math.max(a, b)],
  );
  expect(gpu).toEqual(plain);
});

test.for([Int64, UInt64])('$name is exact', async (type) => {
  const values = [0n, 1n, -1n, 2n ** 32n, 2n ** 32n - 1n, -(2n ** 62n) - 3n, 2n ** 63n - 1n];
  const [gpu, plain] = await onPairs(type, values, vec(type, 4), ({ a, b }) => [
    a + b,
    a - b,
    a < b ? a : b,
    a === b ? 1n : BigInt(-2.0),
  ]);
  expect(gpu).toEqual(plain);

  const copy = mapField({
    args: { x: fieldIn(exact(AnyScalar)) },
    returns: like('x'),
    body: ({ x }) => x,
  });
  const x = countingArray(type, 2n ** 50n + 1n, 2n ** 33n + 77777n, 70_000);
  expect((await on('webgpu', copy, { x })).at(-1)).toBe(
    2n ** 50n + 1n + 69_999n * (2n ** 33n + 77777n),
  );
});

test('floats become integers as in a typed array', async () => {
  const values = [0, 1.9, -1.9, 300.5, 2 ** 31, 3e9, -5e12, NaN, Infinity];
  const [gpu, plain] = await onPairs(Float32, values, vec(Id, 7), ({ a, b }) => [
    a,
    a | 0,
    +Number.isNaN(a),
    +Number.isFinite(a),
    a ? 1 : 0,
    +Number.isNaN(Math.max(a, b)),
    +(a < Infinity),
  ]);
  expect(gpu).toEqual(plain);
});

test("Math's functions are within a thousandth", async () => {
  const [gpu, plain] = await onPairs(
    Float32,
    [0, 0.001, 0.5, -0.5, 2, -3, 2.5],
    vec(Float32, 14),
    ({ a, b }) => [
      Math.round(a),
      Math.sign(a),
      Math.cbrt(a),
      Math.hypot(a, b),
      Math.atan2(a, b),
      Math.sin(a),
      Math.expm1(a),
      Math.log1p(Math.abs(a)),
      Math.log10(4 + a),
      Math.tanh(a),
      a ** 2,
      (4 + a) ** b,
      Math.pow(a, 3),
      (7 * a) % (4.1 + b),
    ],
  );
  const error = (x, expected) => Math.abs(x - expected) / Math.max(1, Math.abs(expected));
  expect(
    Math.max(...gpu.flatMap((row, n) => row.map((x, c) => error(x, plain[n][c])))),
  ).toBeLessThan(1e-3);
});
