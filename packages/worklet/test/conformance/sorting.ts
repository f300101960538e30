import { arrayFrom, indexArray } from '@meshwright/arrays';
import {
  Float32,
  Id,
  Int32,
  Int64,
  Int8,
  UInt32,
  UInt64,
  UInt8,
  vec,
  Vec2f,
} from '@meshwright/types';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as w from '../../src/index.js';
import { randomSource } from '../random-bodies.js';
import { expectValues, range, valuesOf } from './expect-values.js';

/** For each type, keys that repeat and that reach its extremes. */
const KEYS = [
  [UInt8, ({ below }) => below(256)],
  [
    Int32,
    ({ below, pick }) =>
      pick([below(50) - 25, 2 ** 31 - 1 - below(2 ** 24), below(2 ** 24) - 2 ** 31]),
  ],
  [UInt32, ({ below, pick }) => pick([below(9), 2 ** 32 - 1 - below(2 ** 20)])],
  [vec(Int8, 3), ({ below }) => [below(3) - 1, 7, below(256) - 128]],
  [
    Float32,
    ({ below, pick }) => pick([(below(400) - 200) / 8, below(9) - 4, Infinity, -Infinity, NaN]),
  ],
  [Vec2f, ({ below, pick }) => [pick([-0.5, 2, NaN]), below(20) / 4]],
  [Int64, ({ below }) => BigInt(below(5) - 2) * 2n ** 60n + BigInt(below(40))],
  [UInt64, ({ below }) => BigInt(below(4)) * 2n ** 62n + BigInt(below(40))],
];

function compare(a, b) {
  if (Array.isArray(a)) return a.map((x, c) => compare(x, b[c])).find(Boolean) ?? 0;
  return Number.isNaN(a) - Number.isNaN(b) || (a > b) - (a < b);
}

/** Sorting, and what builds on it, equals a plain loop. */
export function testSorting(options, lengths = [0, 1, 2, 127, 700, 2500]) {
  test.for(KEYS.map(([type, make]) => [type.name, type, make]))(
    'keys of %s are sorted, searched and reduced',
    async ([, type, make]) => {
      for (const length of lengths) {
        const random = randomSource(length + fc.readConfigureGlobal().seed);
        const list = range(length).map(() => make(random));
        const [keys, order] = [
          arrayFrom(type, list),
          range(length).sort((a, b) => compare(list[a], list[b])),
        ];
        const sorted = order.map((n) => list[n]);
        const byKey = await w.sortByKey(keys, indexArray(length), options);
        await expectValues(byKey.values, order);
        await expectValues(byKey.keys, sorted);

        const distinct = sorted.filter((key, n) => n === 0 || compare(key, sorted[n - 1]) !== 0);
        await expectValues(w.unique(byKey.keys, options), distinct);
        const probes = range(20).map(() => make(random));
        const below = (limit) =>
          probes.map((probe) => list.filter((key) => compare(key, probe) < limit).length);
        await expectValues(w.lowerBounds(byKey.keys, arrayFrom(type, probes), options), below(0));
        await expectValues(w.upperBounds(byKey.keys, arrayFrom(type, probes), options), below(1));

        const totals = new Map(distinct.map((key) => [String(key), 0]));
        list.forEach((key, n) => totals.set(String(key), totals.get(String(key)) + (n % 200)));
        const reduced = await w.reduceByKey(
          keys,
          arrayFrom(
            UInt8,
            range(length).map((n) => n % 200),
          ),
          options,
        );
        await expectValues(reduced.keys, distinct);
        await expectValues(reduced.values, [...totals.values()]);
      }
    },
  );

  test('values are sorted, compacted and dealt into buckets', async () => {
    const { below } = randomSource(3);
    const list = range(5000).map(() => below(7));
    const keys = arrayFrom(Id, list);
    await expectValues(w.sort(keys, options), list.toSorted());
    await expectValues(
      w.compact(indexArray(5000), keys, options),
      range(5000).filter((n) => list[n]),
    );
    const { values, offsets } = await w.bucketByKey(keys, indexArray(5000), 9, options);
    expect(await valuesOf(values)).toEqual(range(5000).sort((a, b) => list[a] - list[b]));
    await expectValues(
      offsets,
      range(10).map((bucket) => list.filter((key) => key < bucket).length),
    );
    await expect(w.bucketByKey(keys, keys, 6, options)).rejects.toThrow(
      'not the number of a bucket',
    );
  });
}
