import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  boundsMath,
  emptyBounds,
  emptyRange,
  matrixMath,
  rangeMath,
  transformMath,
  vecMath,
} from '../src/index.js';

const small = fc.integer({ min: -9, max: 9 });
const numbers = (length) => fc.array(small, { minLength: length, maxLength: length });
const size = fc.integer({ min: 1, max: 5 });
const near = (values) => values.map((value) => expect.closeTo(value, 6));
const check = (...args) => fc.assert(fc.property(...args));

test('Vec arithmetic agrees with a plain loop', () => {
  const pairs = size.chain((n) => fc.tuple(numbers(n), numbers(n)));
  check(pairs, small, ([a, b], t) => {
    const zip = (combine) => a.map((x, i) => combine(x, b[i]));
    expect(vecMath.add(a, b)).toEqual(zip((x, y) => x + y));
    expect(vecMath.subtract(a, b)).toEqual(zip((x, y) => x - y));
    expect(vecMath.multiply(a, b)).toEqual(zip((x, y) => x * y));
    expect(vecMath.divide(a, b)).toEqual(zip((x, y) => x / y));
    expect(vecMath.min(a, b)).toEqual(zip(Math.min));
    expect(vecMath.max(a, b)).toEqual(zip(Math.max));
    expect(vecMath.scale(a, t)).toEqual(zip((x) => x * t));
    expect(vecMath.negate(a)).toEqual(zip((x) => -x));
    expect(vecMath.abs(a)).toEqual(zip(Math.abs));
    expect(vecMath.lerp(a, b, t)).toEqual(near(zip((x, y) => x + t * (y - x))));
    expect(vecMath.normalize(a)).toEqual(near(zip((x) => x && x / Math.hypot(...a))));
    expect(vecMath.dot(a, b)).toBe(zip((x, y) => x * y).reduce((x, y) => x + y, 0));
    expect(vecMath.sum(a)).toBe(a.reduce((x, y) => x + y));
    expect(vecMath.product(a)).toBe(a.reduce((x, y) => x * y));
    expect(vecMath.magnitude(a)).toBeCloseTo(Math.hypot(...a), 9);
    expect(vecMath.distance(a, b)).toBeCloseTo(Math.hypot(...zip((x, y) => x - y)), 9);
    expect(vecMath.equals(a, b, 9)).toBe(zip((x, y) => Math.abs(x - y) <= 9).every(Boolean));
  });
});

/** Laplace's expansion, which is exact for small integers. */
function laplace(m, n = Math.sqrt(m.length)) {
  if (n === 0) return 1;
  const minor = (column) => m.filter((_, at) => at >= n && at % n !== column);
  return m.slice(0, n).reduce((sum, x, c) => sum + (-1) ** c * x * laplace(minor(c)), 0);
}

test('the triple product is a determinant', () => {
  check(numbers(3), numbers(3), numbers(3), (a, b, c) => {
    expect(vecMath.dot(a, vecMath.cross(b, c))).toBe(laplace([...a, ...b, ...c]));
  });
});

test('determinants, inverses and solutions satisfy their definitions', () => {
  const systems = size.chain((n) => fc.tuple(numbers(n * n), numbers(n)));
  check(systems, ([m, x]) => {
    expect(matrixMath.determinant(m)).toBeCloseTo(laplace(m), 6);
    fc.pre(laplace(m) !== 0);
    const identity = matrixMath.identity(x.length);
    expect(matrixMath.multiply(m, matrixMath.inverse(m))).toEqual(near(identity));
    expect(matrixMath.solve(m, matrixMath.multiplyVec(m, x))).toEqual(near(x));
    expect(matrixMath.solve(m, m)).toEqual(near(identity));
  });
});

test('a tiny pivot is passed over, and a singular matrix gives NaN', () => {
  expect(matrixMath.solve([1e-20, 1, 1, 1], [1, 2])).toEqual([1, 1]);
  expect(matrixMath.inverse([1e-20, 1, 1, 1])).toEqual(near([-1, 1, 1, 0]));
  expect(matrixMath.solve([1, 2, 2, 4], [1, 1])).toEqual([NaN, NaN]);
  expect(matrixMath.inverse([0, 1, 0, 1])).toEqual([NaN, NaN, NaN, NaN]);
});

test('matrices need not be square', () => {
  const m = [1, 2, 3, 4, 5, 6];
  expect(matrixMath.transpose(m, 3)).toEqual([1, 4, 2, 5, 3, 6]);
  expect(matrixMath.multiply(m, [1, 4, 2, 5, 3, 6], 3)).toEqual([14, 32, 32, 77]);
  expect(matrixMath.multiplyVec(m, [1, 0, -1])).toEqual([-2, -2]);
  expect(matrixMath.trace([1, 2, 3, 4])).toBe(5);
});

test('transforms act on columns, and turn right-handedly', () => {
  const { rotation, translation, scaling, point, vector } = transformMath;
  expect(point(rotation([2, 2, 2], (2 * Math.PI) / 3), [1, 2, 3])).toEqual(near([3, 1, 2]));
  const m = matrixMath.multiply(translation([1, 2, 3]), scaling([2, 3, 4]));
  expect(point(m, [1, 1, 1])).toEqual([3, 5, 7]);
  expect(vector(m, [1, 1, 1])).toEqual([2, 3, 4]);
  expect(point([...matrixMath.identity(4).slice(0, 12), 0, 0, 1, 0], [2, 4, 2])).toEqual([1, 2, 1]);
});

test('normals follow the inverse transpose', () => {
  check(numbers(12), numbers(3), (rows, n) => {
    const m = [...rows, 0, 0, 0, 1];
    fc.pre(laplace(m) !== 0);
    const moved = transformMath.vector(matrixMath.transpose(matrixMath.inverse(m)), n);
    expect(transformMath.normal(m, n)).toEqual(near(vecMath.normalize(moved)));
  });
});

test('ranges and boxes behave as the sets that they stand for', () => {
  const points = fc.array(numbers(3), { maxLength: 4 });
  check(points, points, numbers(3), (some, others, probe) => {
    const box = (list) => list.reduce(boundsMath.include, emptyBounds);
    const range = (list) => list.map(([x]) => x).reduce(rangeMath.include, emptyRange);
    const spans = (list, axis) =>
      list.some((p) => p[axis] <= probe[axis]) && list.some((p) => p[axis] >= probe[axis]);
    const inside = (list) => [0, 1, 2].every((axis) => spans(list, axis));
    expect(boundsMath.contains(box(some), probe)).toBe(inside(some));
    expect(boundsMath.union(box(some), box(others))).toEqual(box([...some, ...others]));
    expect(boundsMath.contains(boundsMath.intersection(box(some), box(others)), probe)).toBe(
      inside(some) && inside(others),
    );
    expect(rangeMath.union(range(some), range(others))).toEqual(box([...some, ...others])[0]);
    expect(rangeMath.contains(rangeMath.intersection(range(some), range(others)), probe[0])).toBe(
      spans(some, 0) && spans(others, 0),
    );
    expect(boundsMath.isEmpty(box(some))).toBe(some.length === 0);
  });
});

test('sizes and centres, of empty ranges and boxes too', () => {
  const box = boundsMath.fromCorners([0, 1, 2], [2, 5, 2]);
  expect(boundsMath.corners(box).flat()).toEqual([0, 1, 2, 2, 5, 2]);
  expect(boundsMath.size(box)).toEqual([2, 4, 0]);
  expect(boundsMath.center(box)).toEqual([1, 3, 2]);
  expect(boundsMath.include(box, [9, NaN, 9])).toEqual(box);
  expect([rangeMath.length(box[1]), rangeMath.center(box[1])]).toEqual([4, 3]);
  expect([rangeMath.length(emptyRange), rangeMath.center(emptyRange)]).toEqual([0, NaN]);
  expect(boundsMath.size(emptyBounds)).toEqual([0, 0, 0]);
});
