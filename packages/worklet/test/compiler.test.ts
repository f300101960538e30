import { arrayFrom, wrapArray } from '@meshwright/arrays';
import {
  Float32,
  Float64,
  Id,
  Int32,
  Int64,
  UInt32,
  UInt8,
  vec,
  Vec2f64,
  Vec3f,
  Vec3f64,
  Vec4f64,
} from '@meshwright/types';
import { transformSync } from 'esbuild';
import { minify_sync } from 'terser';
import { describe, expect, test } from 'vitest';
import {
  AnyScalar,
  AnyVec,
  constant,
  exact,
  fieldIn,
  helper,
  invoke,
  like,
  literal,
  mapField,
  wholeIn,
} from '../src/index.js';
import { helpers, randomBody } from './random-bodies.js';

const run = async (worklet, args, options?) => [...(await invoke(worklet, args, options))];
const numbers = (...values) => arrayFrom(Float64, values);
const ofNumber = (body, uses = {}) =>
  mapField({ name: 'sample', args: { x: fieldIn(Float64) }, returns: Float64, uses, body });

describe('a random body means what the same JavaScript means', () => {
  const xs = [0, 1, -2.5, 3, 0.25, 100, -7, NaN, 2 ** 33, -0, 6, 1e-3];
  const args = {
    x: numbers(...xs),
    n: arrayFrom(
      Int32,
      xs.map((_, i) => 5 * i - 9),
    ),
    p: arrayFrom(
      Vec3f64,
      xs.map((_, i) => [i, 2 - i, i / 4]),
    ),
    table: numbers(3, -1, 0.5, 8, 2),
  };
  const compare = async (source) => {
    const worklet = mapField({
      args: {
        x: fieldIn(Float64),
        n: fieldIn(Int32),
        p: fieldIn(Vec3f64),
        table: wholeIn(Float64),
      },
      returns: Vec4f64,
      uses: helpers,
      body: new Function(`let body; ${source}; return body;`)(),
    });
    const expected = await run(worklet, args, { device: 'debug' });
    await expect(run(worklet, args, { device: 'serial' }), source).resolves.toEqual(expected);
  };
  const first = 1000 * Number(process.env.MESHWRIGHT_SEED ?? 1);

  test.for([
    ['as written', 300, (source) => source],
    ['after esbuild', 100, (source) => transformSync(source, { minify: true }).code],
    ['after terser', 100, (source) => minify_sync(source, { compress: { passes: 2 } }).code],
  ])('%s', async ([, count, minify]) => {
    for (let seed = first; seed < first + count; seed++)
      await compare(minify(`body = ${randomBody(seed)}`));
  });
});

describe.for(['serial', 'debug'])('on %s', (device) => {
  test('Vec arguments, constants and several results', async () => {
    const polar = mapField({
      args: { v: fieldIn(Vec2f64), scale: constant(Float64) },
      returns: { radius: Float64, swapped: Vec2f64 },
      body: ({ v, scale }) => ({ radius: scale * Math.hypot(...v), swapped: [v[1], v[0]] }),
    });
    const { radius, swapped } = await invoke(
      polar,
      { v: wrapArray(new Uint8Array([3, 4, 5, 12]), 2), scale: 2 },
      { device },
    );
    expect([...radius]).toEqual([10, 26]);
    expect([...swapped]).toEqual([
      [4, 3],
      [12, 5],
    ]);
  });

  test('values are converted to their declared types', async () => {
    const narrow = mapField({
      args: { x: fieldIn(Float32) },
      returns: Float64,
      body: ({ x }) => x,
    });
    expect(await run(narrow, { x: numbers(0.1) }, { device })).toEqual([Math.fround(0.1)]);
    const wrap = mapField({ args: { x: fieldIn(Float64) }, returns: UInt8, body: ({ x }) => x });
    expect(await run(wrap, { x: numbers(257.9, -1) }, { device })).toEqual([1, 255]);
  });

  test('helpers have helpers and constants of their own', async () => {
    const square = (x) => x * x;
    const scaled = helper(
      { square, by: [2, 3] },
      ({ square, by }) =>
        (x, n = 1) =>
          by[n] * square(x),
    );
    expect(scaled(2)).toBe(12);
    const worklet = ofNumber(({ x, index }, { scaled }) => scaled(x) + scaled(x, index), {
      scaled,
    });
    expect(await run(worklet, { x: numbers(1, 2) }, { device })).toEqual([5, 24]);
  });

  test('a generic Vec has a constant length, which can size a local array', async () => {
    const reversed = mapField({
      args: { v: fieldIn(AnyVec) },
      returns: like('v'),
      body: ({ v }) => {
        const out = new Float64Array(v.length);
        for (let c = 0; c < v.length; c++) out[c] = v[v.length - 1 - c];
        return out;
      },
    });
    for (const width of [2, 5, 40]) {
      const values = Int16Array.from({ length: width }, (_, c) => c * c);
      expect(await run(reversed, { v: wrapArray(values, width) }, { device })).toEqual([
        [...values].reverse(),
      ]);
    }
  });

  test('nested Vecs are read from flat arrays', async () => {
    const trace = mapField({
      args: { m: fieldIn(vec(Vec2f64, 2)) },
      returns: Float64,
      body: ({ m }) => m[0][0] + m[1][1],
    });
    expect(
      await run(trace, { m: wrapArray(new Float32Array([1, 2, 3, 4]), 4) }, { device }),
    ).toEqual([5]);
  });

  test('64-bit integers stay exact where asked, and are numbers elsewhere', async () => {
    const big = arrayFrom(Int64, [2n ** 62n + 1n, -5n, -(2n ** 40n) - 3n]);
    const next = mapField({
      args: { x: fieldIn(exact(AnyScalar)) },
      returns: like('x'),
      body: ({ x }) => (x < 0n ? x : x + 1n),
    });
    expect(await run(next, { x: big }, { device })).toEqual([
      2n ** 62n + 2n,
      -5n,
      -(2n ** 40n) - 3n,
    ]);
    const half = mapField({
      args: { x: fieldIn(AnyScalar) },
      returns: Float64,
      body: ({ x }) => x / 2,
    });
    expect(await run(half, { x: big }, { device })).toEqual([2 ** 61, -2.5, -(2 ** 39) - 1.5]);
    const low = mapField({ args: { x: fieldIn(UInt32) }, returns: Float64, body: ({ x }) => x });
    expect(await run(low, { x: big }, { device })).toEqual([1, 2 ** 32 - 5, 2 ** 32 - 3]);
  });

  test('each literal has its own compiled form', async () => {
    const sized = mapField({
      args: { n: literal(Id) },
      returns: Id,
      body: ({ n }) => new Int32Array(n).length,
    });
    for (const n of [2, 3, 2]) expect(await run(sized, { n }, { device, count: 1 })).toEqual([n]);
  });

  test('`var`, `function` and methods work too', async () => {
    const source =
      'return { body({ x }) { for (var i = 0, s = 0; i < 3; i++) { var t = x * i; s += t; } var t = t + i; return s + t; } }';
    expect(await run(ofNumber(new Function(source)().body), { x: numbers(2) }, { device })).toEqual(
      [13],
    );
  });

  test('a body can raise an error', async () => {
    const root = ofNumber(({ x, raise }) =>
      x < 0 ? raise('the value is negative') : Math.sqrt(x),
    );
    expect(await run(root, { x: numbers(9) }, { device })).toEqual([3]);
    await expect(run(root, { x: numbers(1, 4, -1) }, { device })).rejects.toThrow(
      'Worklet "sample": the value is negative (at index 2)',
    );
  });
});

test('the debug device checks bounds', async () => {
  const worklet = mapField({
    args: { table: wholeIn(Float64) },
    returns: Float64,
    body: ({ table, index }) => table.get(index),
  });
  await expect(
    run(worklet, { table: numbers(1, 2) }, { device: 'debug', count: 3 }),
  ).rejects.toThrow(/Index 2 is outside an array of 2/);
});

describe('a body outside the subset is refused with the way round it', () => {
  const outside = 3;
  const recursive = (f, x) => (x > 0 ? f(f, x - 1) : 0);
  test.for([
    [({ x }) => x * outside, /`outside` is defined outside.*list it in `uses`/],
    [({ x }) => [x].map(Math.abs)[0], /an array has no `map`.*use a loop/],
    [({ x }) => ((y) => y)(x), /a function inside a body is not allowed.*Define it outside/],
    [({ x }) => new Float64Array(x)[0], /needs a constant length.*literal\(\)/],
    [({ x }) => x * Math.random(), /Math.random\(\) would differ.*Hash `index`/],
    [({ x }) => x * Math.sqr(x), /no `sqr`.*Did you mean "sqrt"/],
    [({ x }) => [x, 1][2], /index 2 is outside an array of length 2/],
    [({ x }) => (x > 0 ? [x] : x), /different type or length/],
    [({ x }) => [x, x], /expected a number but found an array/],
    [({ x }) => x ?? 1, /`\?\?` is not allowed/],
    [({ x }, { recursive }) => recursive(recursive, x), /recursion is not allowed.*Use a loop/],
    [
      ({ x }) => {
        if (x < 0) throw new Error();
        return x;
      },
      /`throw` is not allowed.*raise\('message'\)/,
    ],
    [
      ({ x }) => {
        if (x < 0) return 1;
      },
      /different type or length/,
    ],
    [
      ({ x }) => {
        const a = [x];
        const b = x > 0 ? a : [1];
        a[0] = 2;
        return b[0];
      },
      /written after another name.*\[\.\.\.v\]/,
    ],
    [
      ({ x }) => {
        const a = [x];
        let b = [0];
        for (let i = 0; i < x; i++) {
          a[0] += b[0];
          b = a;
        }
        return b[0];
      },
      /in a loop/,
    ],
  ])('%s', async ([body, message]) => {
    const error = await run(ofNumber(body, { recursive }), { x: numbers(1) }).catch(
      (thrown) => thrown,
    );
    expect(error).toMatchObject({
      code: 'worklet',
      message: expect.stringMatching(/^Worklet "sample": /),
    });
    expect(error.message).toMatch(message);
  });
});

describe('wrong arguments are named', () => {
  const worklet = mapField({
    args: { v: fieldIn(Vec3f), id: fieldIn(Id), n: constant(Id) },
    returns: Id,
    body: ({ id }) => id,
  });
  const good = { v: arrayFrom(Vec3f, [[1, 2, 3]]), id: arrayFrom(Id, [1]), n: 1 };
  test.for([
    [{ v: undefined }, '"v" is missing'],
    [{ v: numbers(1) }, '"v" must hold vec3<float32>, not float64'],
    [{ v: new Float32Array(3) }, 'Use wrapArray'],
    [{ id: numbers(1) }, '"id" must hold integers'],
    [{ id: arrayFrom(Id, [1, 2]) }, '"id" must have 1 values, not 2'],
    [{ n: 1.5 }, '"n" is 1.5'],
    [{ ids: 1 }, 'Did you mean "id"?'],
  ])('%#', async ([change, message]) => {
    await expect(invoke(worklet, { ...good, ...change })).rejects.toThrow(message);
  });
});
