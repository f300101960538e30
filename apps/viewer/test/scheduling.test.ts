import { expect, onTestFinished, test, vi } from 'vitest';
import { Stages } from '../src/engine/stages.js';
import { Newest } from '../src/state/newest.js';

/** Starts a stage that never ends, and gives its signal. */
function endless(stages, key) {
  let signal;
  void stages.run(key, (given) => new Promise(() => (signal = given)));
  return signal;
}

test('a stage runs once, unless it failed', async () => {
  const stages = new Stages();
  await expect(stages.run('a', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await stages.run('a', async () => 1)).toBe(1);
  expect(await stages.run('a', async () => 2)).toBe(1);
});

test('only the stages that are no longer wanted are cancelled', () => {
  const stages = new Stages();
  const [kept, stale] = [endless(stages, 'a'), endless(stages, 'b')];
  stages.keepOnly(['a', 'c']);
  expect([kept.aborted, stale.aborted]).toEqual([false, true]);
});

test('stopping keeps what is done, and so does a fork', async () => {
  const stages = new Stages();
  await stages.run('a', async () => 1);
  const signal = endless(stages, 'b');
  const fork = stages.fork();
  stages.cancelUnfinished();
  expect(signal.aborted).toBe(true);
  for (const each of [stages, fork])
    expect([await each.run('a', async () => 2), await each.run('b', async () => 3)]).toEqual([
      1, 3,
    ]);
});

test('the newest request starts when the running one ends, or has had its time', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [newest, started] = [new Newest(100), []];
  const request = (name, ms) =>
    newest.request(() => new Promise((resolve) => started.push(name) && setTimeout(resolve, ms)));

  request('quick', 30);
  request('stale', 30);
  request('slow', 1000);
  await vi.advanceTimersByTimeAsync(30);
  request('last', 30);
  await vi.advanceTimersByTimeAsync(99);
  expect(started).toEqual(['quick', 'slow']);
  await vi.advanceTimersByTimeAsync(1);
  expect(started).toEqual(['quick', 'slow', 'last']);
});
