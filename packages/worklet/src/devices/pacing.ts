import type { RunControl } from './device.js';

/** The longest that work keeps the event loop, and so a cancellation, waiting. */
const MS_BETWEEN_BREATHS = 25;

/** Ranges grow until they take this long, which makes the cost of starting one vanish. */
const MS_PER_RANGE = 0.25;

let lastBreath = -Infinity;

function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    // Browsers delay nested timers by 4 ms, but not messages.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (port1.close(), resolve());
    port2.postMessage(undefined);
  });
}

/** The time, by `performance.now()`, at which work on this thread should next {@link breathe}. */
export function breathDue(): number {
  return lastBreath + MS_BETWEEN_BREATHS;
}

/** Reports progress, lets the event loop turn, and throws if the work has been cancelled. */
export async function breathe({ signal, onProgress }: RunControl, fraction: number): Promise<void> {
  onProgress?.(fraction);
  await nextTask();
  lastBreath = performance.now();
  signal?.throwIfAborted();
}

/**
 * Calls `run` on consecutive ranges up to `count`, on this thread, breathing between.
 *
 * @param enough - Asked before each range with the milliseconds spent; may end the run early.
 * @returns Where it stopped.
 */
export async function runPaced(
  run: (begin: number, end: number) => void,
  count: number,
  control: RunControl,
  enough: (done: number, elapsed: number) => boolean = () => false,
): Promise<number> {
  let [done, size, elapsed] = [0, 1, 0];
  while (done < count && !enough(done, elapsed)) {
    if (performance.now() > breathDue()) await breathe(control, done / count);
    const [end, before] = [Math.min(count, done + size), performance.now()];
    // Given a number that is not tagged as an integer, the engine would throw its optimised code away.
    run(done | 0, end | 0);
    const took = performance.now() - before;
    [done, elapsed] = [end, elapsed + took];
    if (took < MS_PER_RANGE) size *= took < MS_PER_RANGE / 16 ? 4 : 2;
    else if (took > 8 * MS_PER_RANGE) size = Math.ceil(size / 2);
  }
  return done;
}
