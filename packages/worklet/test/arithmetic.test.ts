import { arrayFrom } from '@meshwright/arrays';
import * as types from '@meshwright/types';
import { flatten } from '@meshwright/types/internal';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { minify_sync } from 'terser';
import { expect, test } from 'vitest';
import { fieldIn, invoke, mapField } from '../src/index.js';

const { boundsMath, Float64, Int32, matrixMath, rangeMath, transformMath, vec, vecMath } = types;
const groups = { vecMath, matrixMath, transformMath, rangeMath, boundsMath };

const range = (v) => `{ min: ${v}[0], max: ${v}[1] }`;
const box = (v) => `boundsMath.fromCorners([${v}[0], -9, ${v}[1]], [${v}[2], 9, 9])`;
const ends = (r) => `[${r}.min, ${r}.max]`;
const each = (names, call) => names.split(' ').map(call);

/** The lengths of `a` and `b`, and an expression in them that gives a flat Vec. */
const cases = [
  ...each('add subtract multiply divide min max cross', (f) => [3, 3, `vecMath.${f}(a, b)`]),
  ...each('negate abs normalize', (f) => [4, 1, `vecMath.${f}(a)`]),
  ...each('dot distance', (f) => [2, 2, `[vecMath.${f}(a, b)]`]),
  ...each('magnitude sum product', (f) => [3, 1, `[vecMath.${f}(a)]`]),
  [3, 3, 'vecMath.lerp(vecMath.scale(a, 0.3), b, 0.25)'],
  [2, 2, '[vecMath.equals(a, b) ? 1 : 0, vecMath.equals(a, b, 5) ? 1 : 0]'],
  ...[2, 3, 4, 5].flatMap((n) => [
    [n * n, 1, '[matrixMath.determinant(a), matrixMath.trace(a)]'],
    [n * n, 1, 'matrixMath.inverse(a)'],
    [n * n, n, 'matrixMath.solve(a, b)'],
    [n * n, n, 'matrixMath.multiplyVec(matrixMath.transpose(a), b)'],
    [n * n, n * n, 'matrixMath.multiply(a, b)'],
  ]),
  [6, 1, 'matrixMath.multiply(matrixMath.transpose(a, 3), matrixMath.identity(2), 2)'],
  ...each('translation scaling rotation', (f) => [3, 1, `transformMath.${f}(a, b[0])`]),
  ...each('point vector normal', (f) => [16, 3, `transformMath.${f}(a, b)`]),
  ...each('length center', (f) => [2, 1, `[rangeMath.${f}(${range('a')})]`]),
  ...each('isEmpty contains', (f) => [2, 1, `[rangeMath.${f}(${range('a')}, b[0]) ? 1 : 0]`]),
  ...each('union intersection', (f) => [
    2,
    2,
    ends(`rangeMath.${f}(${range('a')}, ${range('b')})`),
  ]),
  [2, 1, ends(`rangeMath.include(${range('a')}, b[0])`)],
  ...each('size center', (f) => [3, 1, `boundsMath.${f}(${box('a')})`]),
  ...each('isEmpty contains', (f) => [3, 3, `[boundsMath.${f}(${box('a')}, b) ? 1 : 0]`]),
  ...each('union intersection', (f) => [
    3,
    3,
    ends(`boundsMath.${f}(${box('a')}, ${box('b')})[0]`),
  ]),
  [3, 3, `boundsMath.corners(boundsMath.include(${box('a')}, b))[1]`],
];

/** The same functions after a minifier, cut off from their modules. */
function minified(minify) {
  const shrink = (fn) => new Function(`let f; ${minify(`f = ${fn}`)}; return f;`)();
  const map = (object, change) =>
    Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));
  return map(groups, (group) => map(group, shrink));
}

const variants = [
  [groups, Float64],
  [minified((code) => transformSync(code, { minify: true }).code), Int32],
  [minified((code) => minify_sync(code).code), Float64],
];

test('every function has a case', () => {
  const text = cases.join();
  for (const [group, functions] of Object.entries(groups)) {
    for (const name of Object.keys(functions)) expect(text).toContain(`${group}.${name}(`);
  }
});

test.for(cases)('on Vecs of %i and %i, %s is the same in a worklet', async ([m, n, expression]) => {
  const body = new Function(`return ({ a, b }, { ${Object.keys(groups)} }) => ${expression}`)();
  const sample = (length) =>
    fc.sample(
      fc.array(fc.integer({ min: -9, max: 9 }), { minLength: length, maxLength: length }),
      30,
    );
  const [a, b] = [sample(m), sample(n)];
  const expected = a.map((_, i) => body({ a: a[i], b: b[i] }, groups));
  for (const [uses, scalar] of variants) {
    const worklet = mapField({
      args: { a: fieldIn(vec(scalar, m)), b: fieldIn(vec(scalar, n)) },
      returns: vec(Float64, expected[0].length),
      uses,
      body,
    });
    const args = { a: arrayFrom(vec(scalar, m), a), b: arrayFrom(vec(scalar, n), b) };
    const result = await invoke(worklet, args, { device: 'serial' });
    expect(flatten([...result])).toEqual(expected.flat());
  }
});
