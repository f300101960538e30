import { allocateArray, indexArray, wrapArray } from '@meshwright/arrays';
import { Float64, Id, Int32 } from '@meshwright/types';
import {
  atomic,
  fieldIn,
  groupEqual,
  invoke,
  mapField,
  reduce,
  scanInclusive,
} from '@meshwright/worklet';
import { afterAll, expect, test } from 'vitest';
import { createThreadsDevice } from '../src/device.js';
import { threadsDevice } from '../src/node.js';
import { nodePlatform } from '../src/platform-node.js';

const device = threadsDevice({ threads: 3 });
afterAll(() => device.close());

const COUNT = 400_000;
const wave = mapField({
  args: { x: fieldIn(Float64) },
  returns: Float64,
  body: ({ x }) => Math.sin(x) * 1e6,
});
const same = (a, b) =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(
    Buffer.from(b.buffer, b.byteOffset, b.byteLength),
  );
const waves = Float64Array.from({ length: COUNT }, (_, i) => Math.sin(i) * 1e6);

/** Cannot end on one thread: whichever takes the second-last index waits for another to take the last. */
const rendezvous = mapField({
  args: { met: atomic(Int32) },
  body: ({ met, index }) => {
    if (index === 99_999) met.add(0, 1);
    if (index === 50_000) while (met.add(0, 0) === 0) met.add(1, 0);
    for (let n = 0; n < 200; n++) met.add(2, 0);
  },
});
const meet = async (on) => {
  const met = allocateArray(Int32, 2000);
  await invoke(rendezvous, { met }, { device: on, count: 100_000 });
  return met.get(0);
};

test('workers take part', async () => {
  expect(await meet(device)).toBe(1);
});

test('results equal a plain loop, and floats are summed as on the serial device', async () => {
  const values = await invoke(wave, { x: indexArray(COUNT) }, { device });
  expect(same(values.toTypedArray(), waves)).toBe(true);
  expect(await reduce(values, { device })).toBe(await reduce(values, { device: 'serial' }));
  const [a, b] = [
    await scanInclusive(values, { device }),
    await scanInclusive(values, { device: 'serial' }),
  ];
  expect(same(a.toTypedArray(), b.toTypedArray())).toBe(true);
});

test("a caller's own arrays are read afresh and written in place", async () => {
  const [input, output] = [new Float64Array(COUNT), new Float64Array(COUNT)];
  const [x, into] = [wrapArray(input), wrapArray(output)];
  await invoke(wave, { x }, { device, into });
  input.forEach((_, i) => (input[i] = i));
  await invoke(wave, { x }, { device, into });
  expect(same(output, waves)).toBe(true);
});

test('no atomic update is lost, also between concurrent calls', async () => {
  const tally = mapField({
    args: { bins: atomic(Int32) },
    body: ({ bins, index }) => {
      bins.add(index % 4, 1);
      bins.max(4, index);
    },
  });
  for (const length of [5, 5000]) {
    const bins = allocateArray(Int32, length);
    await Promise.all([0, 1, 2].map(() => invoke(tally, { bins }, { device, count: 4 * COUNT })));
    expect([...bins].slice(0, 5)).toEqual([
      3 * COUNT,
      3 * COUNT,
      3 * COUNT,
      3 * COUNT,
      4 * COUNT - 1,
    ]);
  }
});

test('groups do not depend on the schedule', async () => {
  const { groups, firsts } = await groupEqual(
    wrapArray(Int32Array.from({ length: COUNT }, (_, i) => (7 * i) % 1009)),
    { device },
  );
  expect([...firsts]).toEqual([...indexArray(1009)]);
  expect(groups.toTypedArray().every((group, i) => group === i % 1009)).toBe(true);
});

test('an error raised on any thread rejects the call', async () => {
  const picky = mapField({
    args: {},
    returns: Float64,
    body: ({ index, raise }) => (index === 390_000 ? raise('unlucky') : Math.sin(index)),
  });
  await expect(invoke(picky, {}, { device, count: COUNT })).rejects.toThrow(
    'unlucky (at index 390000)',
  );
});

const slow = mapField({
  args: {},
  returns: Id,
  body: ({ index }) => {
    let x = index;
    for (let n = 0; n < 100_000; n++) x = Math.sin(x) + 1;
    return x;
  },
});

test.for([device, 'serial'])('cancelling stops the work (%#)', async (on) => {
  const [controller, into] = [new AbortController(), allocateArray(Id, 1_000_000)];
  const onProgress = (fraction) => fraction > 0 && controller.abort(new Error('enough'));
  await expect(
    invoke(
      slow,
      {},
      { device: on, count: into.length, into, signal: controller.signal, onProgress },
    ),
  ).rejects.toThrow('enough');
  expect(into.get(into.length - 1)).toBe(0);
});

test('a worker that dies rejects the call, and the pool recovers', async () => {
  const spawned = [];
  let state;
  const spawn = (events) => {
    const thread = nodePlatform.spawn(events);
    spawned.push(thread);
    return { ...thread, post: (job) => ((state = job.state.subarray(job.flag)), thread.post(job)) };
  };
  const fragile = createThreadsDevice({ cores: 2, spawn }, {});
  await meet(fragile);
  const onProgress = () => Atomics.load(state, 0) === 1 && spawned[0].terminate();
  await expect(invoke(slow, {}, { device: fragile, count: 1e6, onProgress })).rejects.toMatchObject(
    { code: 'device' },
  );
  expect(await meet(fragile)).toBe(1);
  expect(spawned).toHaveLength(2);
  fragile.close();
});

test('the number of threads is checked', () => {
  expect(() => threadsDevice({ threads: 0 })).toThrow(/whole number from 1/);
});

test('small jobs that overlap each give their own result or error', async () => {
  await meet(device);
  const picky = mapField({
    args: { x: fieldIn(Float64) },
    returns: Float64,
    body: ({ x, raise }) => (x === 9_000 ? raise('too far') : Math.sin(x) * 1e6),
  });
  for (let round = 0; round < 20; round++) {
    const counts = [8_000, 3, 10_000, 400, 9_000, 7_000];
    const outcomes = await Promise.allSettled(
      counts.map((count) =>
        invoke(picky, { x: indexArray(count) }, { device: device.overlapping.device }),
      ),
    );
    for (const [n, { value, reason }] of outcomes.entries()) {
      if (counts[n] > 9_000) expect(reason.message).toMatch(/too far \(at index 9000\)/);
      else expect(same(value.toTypedArray(), waves.subarray(0, counts[n]))).toBe(true);
    }
  }
});

test('overlapping jobs lose no update of an atomic array that they share', async () => {
  const count = mapField({ args: { sum: atomic(Int32) }, body: ({ sum }) => void sum.add(0, 1) });
  const [sum, options] = [allocateArray(Int32, 1), { device: device.overlapping.device }];
  await Promise.all(
    Array.from({ length: 30 }, () => invoke(count, { sum }, { ...options, count: 200_000 })),
  );
  expect(sum.get(0)).toBe(30 * 200_000);
});
