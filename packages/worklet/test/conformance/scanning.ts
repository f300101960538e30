import { arrayFrom, constantArray, wrapArray } from '@meshwright/arrays';
import { Float32, Float64, Id, Id2, Int64, UInt8 } from '@meshwright/types';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  countsToOffsets,
  gather,
  groupEqual,
  reduce,
  repeatIndices,
  scanExclusive,
  scanExtended,
  scanInclusive,
  scatterCounting,
} from '../../src/index.js';
import { randomSource } from '../random-bodies.js';
import { valuesOf } from './expect-values.js';

/** Lists of whole numbers below `limit`, of lengths on both sides of where chunks end. */
const lists = (limit) =>
  fc
    .tuple(fc.constantFrom(0, 1, 2, 100, 1023, 1024, 1025, 2048, 3000), fc.integer())
    .map(([length, seed]) => {
      const { below } = randomSource(seed);
      return Array.from({ length }, () => below(limit));
    });
const running = (values, combine, initial) =>
  values.reduce((totals, value) => (totals.push(combine(totals.at(-1), value)), totals), [initial]);
const add = (a, b) => a + b;

/** Scans, reductions, counts and grouping equal a plain loop. */
export function testScanning({ device }, effort = 1) {
  const holds = (arbitrary, check) =>
    fc.assert(fc.asyncProperty(arbitrary, check), { numRuns: Math.ceil(15 * effort) });

  test('scans and sums equal a plain loop', () =>
    holds(lists(256), async (list) => {
      const [values, totals] = [arrayFrom(UInt8, list), running(list, add, 0)];
      expect(await valuesOf(scanExtended(values, { device }))).toEqual(totals);
      expect(await valuesOf(scanInclusive(values, { device }))).toEqual(totals.slice(1));
      expect(await valuesOf(scanExclusive(values, { device, initial: 5 }))).toEqual(
        running(list, add, 5).slice(0, -1),
      );
      expect(await reduce(values, { device })).toBe(totals.at(-1));
    }));

  test('operators need not commute', () =>
    holds(lists(3), async (list) => {
      const operator = { combine: (a, b) => (b === 0 ? a : b), identity: 0 };
      const totals = running(list, operator.combine, 0);
      expect(await valuesOf(scanExtended(arrayFrom(Id, list), { device, operator }))).toEqual(
        totals,
      );
      expect(await reduce(arrayFrom(Id, list), { device, operator })).toBe(totals.at(-1));
    }));

  test('counts become offsets, scatters and repeated indices', () =>
    holds(lists(4), async (list) => {
      const counts = arrayFrom(UInt8, list);
      const { offsets, total } = await countsToOffsets(counts, { device });
      expect([await valuesOf(offsets), total]).toEqual([
        running(list, add, 0),
        list.reduce(add, 0),
      ]);
      const pairs = list.flatMap((count, input) =>
        Array.from({ length: count }, (_, visit) => [input, visit]),
      );
      const { inputs, visits } = await scatterCounting(counts, { device });
      await visits.toHost();
      expect((await valuesOf(inputs)).map((input, n) => [input, visits.get(n)])).toEqual(pairs);
      expect(await valuesOf(repeatIndices(counts, { device }))).toEqual(await valuesOf(inputs));
    }));

  test('equal keys are grouped in order of first appearance', () =>
    holds(lists(900), async (list) => {
      const { groups, firsts } = await groupEqual(
        arrayFrom(
          Id2,
          list.map((n) => [n % 30, -Math.floor(n / 30)]),
        ),
        { device },
      );
      const distinct = [...new Set(list)];
      expect(await valuesOf(groups)).toEqual(list.map((n) => distinct.indexOf(n)));
      expect(await valuesOf(firsts)).toEqual(distinct.map((n) => list.indexOf(n)));
    }));

  test('keys that share their first number are grouped too', () =>
    holds(lists(900), async (list) => {
      const { groups } = await groupEqual(
        arrayFrom(
          Id2,
          list.map((n) => [5, n]),
        ),
        { device },
      );
      const distinct = [...new Set(list)];
      expect(await valuesOf(groups)).toEqual(list.map((n) => distinct.indexOf(n)));
    }));

  test('Vecs reduce by component, and NaN is passed over', async () => {
    const values = wrapArray(new Float32Array([NaN, 1, 2, NaN, -3, 5]), 2);
    expect(await reduce(values, { device, operator: 'min' })).toEqual([-3, 1]);
    expect(await reduce(values, { device, operator: 'max' })).toEqual([2, 5]);
    expect(await reduce(arrayFrom(Float64, []), { device, operator: 'min' })).toBe(Infinity);
  });

  test('64-bit integers stay exact', async () => {
    const values = arrayFrom(Int64, [2n ** 60n, 1n, -3n]);
    expect(await valuesOf(scanInclusive(values, { device }))).toEqual([
      2n ** 60n,
      2n ** 60n + 1n,
      2n ** 60n - 2n,
    ]);
    expect(await reduce(values, { device, operator: 'max' })).toBe(2n ** 60n);
    expect(
      await valuesOf(
        gather(arrayFrom(Int64, [2n ** 60n + 1n, 0n]), arrayFrom(Id, [1, 0]), { device }),
      ),
    ).toEqual([0n, 2n ** 60n + 1n]);
  });

  test('bad counts and indices are errors', async () => {
    await expect(countsToOffsets(arrayFrom(Id, [1, -1]), { device })).rejects.toThrow(
      'a count is negative',
    );
    await expect(
      scatterCounting(constantArray(Id, 2 ** 20, 5000), { device }),
    ).rejects.toMatchObject({ code: 'limit' });
    await expect(gather(arrayFrom(Id, [1]), arrayFrom(Id, [0, 1]), { device })).rejects.toThrow(
      'out of range (at index 1)',
    );
  });
  if (device !== 'debug')
    test('a long sum goes through several levels of chunks', async () => {
      const length = 2 ** 21 + 3;
      const halves = constantArray(Float32, 0.5, length);
      expect(await reduce(halves, { device })).toBe(length / 2);
      expect(await (await scanExtended(halves, { device })).fetch(2 ** 21 + 1)).toEqual([
        2 ** 20 + 0.5,
      ]);
    });
}
