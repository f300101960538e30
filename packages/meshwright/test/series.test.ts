import { expect, onTestFinished, test } from 'vitest';
import {
  addLogSink,
  convert,
  LogLevel,
  readStream,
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

test.for(['copy.pvd', 'run.pvd'])('converting a series to %s keeps every step', async (path) => {
  const store = memoryStore();
  await writeSeries([1, 2, 4].map(stepAt), 'run.pvd', { store });
  await convert('run.pvd', path, { store });
  expect(await readTimes(path, { store })).toEqual([1, 2, 4]);
  expect([...(await read(path, { store, time: 4 })).requireField('f').values]).toEqual([4, 8]);
});

test('taking only the first step is a warning, unless a time was given', async () => {
  const [store, warnings] = [memoryStore(), []];
  await writeSeries([1, 2, 4].map(stepAt), 'run.pvd', { store });
  onTestFinished(
    addLogSink({ level: LogLevel.WARNING, write: ({ message }) => warnings.push(message) }),
  );
  await convert('run.pvd', 'one.pvd', { store, time: 2 });
  expect([await readTimes('one.pvd', { store }), warnings]).toEqual([[2], []]);

  await convert('run.pvd', 'one.vtu', { store });
  const stream = await readStream('run.pvd', { store });
  await stream.collect();
  await stream.collect();
  expect(warnings).toEqual(Array(2).fill(expect.stringContaining('3 time steps, only the first')));
});
