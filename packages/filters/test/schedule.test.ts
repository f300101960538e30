import { expect, test } from 'vitest';
import { setTimeout } from 'node:timers/promises';
import { mapPartitions } from '../src/contract/schedule.js';

const device = { name: 'whole', overlapping: { device: { name: 'overlapping' }, concurrency: 3 } };
const tasksOf = (...sizes) => sizes.map((cellCount, n) => ({ n, data: { cellCount } }));

test('small partitions overlap, large ones do not, and results keep their order', async () => {
  let running = 0;
  const results = await mapPartitions(tasksOf(1, 1, 1, 1, 1, 1e6, 1), device, async ({ n }, on) => {
    const company = ++running;
    await setTimeout(7 - n);
    running--;
    return { n, on: on.name, company };
  });
  expect(results.map(({ n }) => n)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(results.map(({ on }) => on)).toEqual([...Array(5).fill('overlapping'), 'whole', 'whole']);
  expect(results.map(({ company }) => company)).toEqual([1, 2, 3, 3, 3, 1, 1]);
});

test('the error is that of the first partition that fails, and no more are begun', async () => {
  const begun = [];
  const failing = mapPartitions(tasksOf(1, 1, 1, 1, 1), device, async ({ n }) => {
    begun.push(n);
    if (n < 2) await setTimeout(5);
    if (n > 0) throw new Error(`partition ${n}`);
  });
  await expect(failing).rejects.toThrow('partition 1');
  expect(begun).toEqual([0, 1, 2]);
});
