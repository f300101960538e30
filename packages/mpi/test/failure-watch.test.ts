// The agreement on who reports, with more ranks and finer timing than mpirun allows.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GRACE_MILLISECONDS } from '../src/failure.js';
import { FailureWatch } from '../src/system/failure-watch.js';

vi.mock('node:timers/promises', () => ({
  setTimeout: (delay) => new Promise((resolve) => setTimeout(resolve, delay)),
  setImmediate: () => new Promise((resolve) => setTimeout(resolve, 1)),
}));
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Ranks on a network that takes 2 ms over each notice. */
function simulate(size) {
  const inboxes = Array.from({ length: size }, () => []);
  const meetings = [];
  const network = { notices: 0 };
  network.watches = inboxes.map((inbox, rank) => {
    let calls = 0;
    const join = (values) => {
      const offers = (meetings[calls++] ??= []);
      offers.push(values?.[0]);
      return { offers, values };
    };
    const binding = {
      notify(tag, to) {
        network.notices++;
        inboxes[to].push({ due: performance.now() + 2, notice: [tag, rank] });
      },
      nextNotice: () => (inbox[0]?.due <= performance.now() ? inbox.shift().notice : undefined),
      barrier: () => join(),
      allReduce: (channel, bytes) => join(new Int32Array(bytes.buffer)),
      test({ offers, values }) {
        if (offers.length === size) values?.fill(Math.min(...offers));
        return offers.length === size;
      },
    };
    return new FailureWatch(binding, rank, size);
  });
  return network;
}

const failAfter = (watch, delay) =>
  new Promise((resolve) => setTimeout(() => resolve(watch.fail(new Error('Bad luck.'))), delay));

test('one failure among 500 ranks is known to all in 50 ms', async () => {
  const network = simulate(500);
  void failAfter(network.watches[123], 0);
  await vi.advanceTimersByTimeAsync(50);
  expect(network.watches.filter(({ signal }) => !signal.aborted)).toHaveLength(0);
  expect(network.notices).toBe(499);
});

test('when 100 ranks fail at once, each sends a few notices', async () => {
  const network = simulate(100);
  const verdicts = Promise.all(network.watches.map((watch) => failAfter(watch, 0)));
  await vi.advanceTimersByTimeAsync(50);
  expect((await verdicts).flatMap((reports, rank) => (reports ? [rank] : []))).toEqual([0]);
  expect(network.notices).toBeLessThan(10 * 100);
});

test.for([2, 3])(
  'of %i ranks one reports, however near the end of the grace a lower one fails',
  async (size) => {
    const reporters = new Set();
    for (let late = -16; late <= 16; late++) {
      const [lower, higher] = simulate(size).watches;
      const verdicts = [failAfter(lower, GRACE_MILLISECONDS + late), failAfter(higher, 0)];
      await vi.advanceTimersByTimeAsync(3 * GRACE_MILLISECONDS);
      const reports = await Promise.all(verdicts);
      expect(reports.filter(Boolean), `${late} ms late`).toHaveLength(1);
      reporters.add(reports.indexOf(true));
      vi.clearAllTimers();
    }
    expect(reporters).toEqual(new Set([0, 1]));
  },
);
