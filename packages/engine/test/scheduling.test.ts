import { setTimeout } from 'node:timers/promises';
import { PartitionedDataSet, uniformGrid } from '@meshwright/dataset';
import { serialDevice } from '@meshwright/worklet';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineFilter } from '../src/index.js';
import { gapBetween, OrderedFold } from '../src/running/ordered-fold.js';

const named = (name, more = {}) => Object.assign(Object.create(serialDevice), { name, ...more });
const device = named('whole', { overlapping: { device: named('overlapping'), concurrency: 3 } });
const meshOf = (...sizes) =>
  new PartitionedDataSet(
    sizes.map((size, domainId) => uniformGrid({ dimensions: [size + 1], metadata: { domainId } })),
  );
const filterOf = (work) =>
  defineFilter({
    name: 'watched',
    description: 'Tells when it runs.',
    options: {},
    execute: async (data, _, context) => (await work(data.metadata.domainId, context), data),
  });

test('small partitions overlap, large ones do not, and results keep their order', async () => {
  let running = 0;
  const seen = [];
  const watched = filterOf(async (n, { device }) => {
    seen[n] = { on: device.name, company: ++running };
    await setTimeout(10 * (7 - n));
    running--;
  });
  const { partitions } = await watched(meshOf(1, 1, 1, 1, 1, 1e6, 1), { device });
  expect(partitions.map(({ metadata }) => metadata.domainId)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(seen.slice(0, 6).map(({ on }) => on)).toEqual([...Array(5).fill('overlapping'), 'whole']);
  expect(seen.slice(0, 3).map(({ company }) => company)).toEqual([1, 2, 3]);
  expect(Math.max(...seen.map(({ company }) => company))).toBe(3);
  expect(seen.slice(5).map(({ company }) => company)).toEqual([1, 1]);
});

test('the error is that of the first partition that fails, and the last are never begun', async () => {
  const begun = [];
  const failing = filterOf(async (n) => {
    begun.push(n);
    if (n < 2) await setTimeout(5);
    if (n > 0) throw new Error(`partition ${n}`);
  });
  await expect(failing(meshOf(1, 1, 1, 1, 1, 1), { device })).rejects.toThrow('partition 1');
  expect(Math.max(...begun)).toBeLessThan(4);
});

test('parts fold in order, in the same pairs however ranks share them', () => {
  const fold = (earlier, later) => `(${earlier} ${later})`;
  function folded(positions, cuts) {
    const ranks = [0, ...cuts].map(() => new OrderedFold(fold));
    positions.forEach((position, n) =>
      ranks[cuts.filter((cut) => cut <= n).length].add({
        gap: gapBetween(positions[n - 1], position),
        parts: [String(position)],
      }),
    );
    const all = new OrderedFold(fold);
    for (const run of ranks.flatMap(({ runs }) => runs)) all.add(run);
    return all.foldBelow(Infinity).runs.flatMap(({ parts }) => parts);
  }
  expect(folded([0, 1, 2, 3, 4], [])).toEqual(['(((0 1) (2 3)) 4)']);
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.nat(40), { minLength: 1 }),
      fc.array(fc.nat(10)),
      (given, cuts) => {
        const positions = given.toSorted((a, b) => a - b);
        const [tree] = folded(positions, cuts);
        expect([tree]).toEqual(folded(positions, []));
        expect(tree.match(/\d+/g).map(Number)).toEqual(positions);
      },
    ),
  );
});
