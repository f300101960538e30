import { expect, test } from 'vitest';
import {
  memoryStore,
  PartitionedDataSet,
  pointField,
  read,
  readTimes,
  uniformGrid,
  writeSeries,
} from '../src/node.js';

const stepAt = (time) =>
  uniformGrid({ dimensions: [2], fields: [pointField('f', [time, 2 * time])], metadata: { time } });

test('each step of a series comes back at its time', async () => {
  const store = memoryStore();
  async function* steps() {
    yield stepAt(0.5);
    yield new PartitionedDataSet([stepAt(3), stepAt(3)]);
  }
  await writeSeries(steps(), 'run.pvd', { store });
  expect(await readTimes('run.pvd', { store })).toEqual([0.5, 3]);
  const { partitions } = await read('run.pvd', { store, time: 3 });
  expect(partitions.flatMap((data) => [...data.field('f').values])).toEqual([3, 6, 3, 6]);
});

test.for([
  [new PartitionedDataSet([stepAt(0), stepAt(1)]), 'run.pvd', /list of time steps/],
  [undefined, 'run.pvd', /list of time steps/],
  [[stepAt(0), 'late'], 'run.pvd', /a data set for each/],
  [[stepAt(0)], 'run.vtu', /in \.pvd/],
])('what is no series is refused, and nothing is written (%#)', async ([steps, path, message]) => {
  const store = memoryStore();
  await expect(writeSeries(steps, path, { store })).rejects.toThrow(message);
  expect(store.files.size).toBe(0);
});
