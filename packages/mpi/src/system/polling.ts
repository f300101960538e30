// MPI only makes progress while it is called, and its own waits would block the event loop.
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Binding, Operation } from '../binding.js';

/** How long to poll without a pause, in the hope of a prompt answer. */
const EAGER_MILLISECONDS = 2;
/** A slow network's rate. Some transports move only a fragment for each poll. */
const BYTES_PER_MILLISECOND = 100_000;
/** After that, each pause is this share of the time waited, up to a limit. */
const PAUSE_SHARE = 1 / 16;
const LONGEST_PAUSE_MILLISECONDS = 8;

/** Polls until `isDone`, less and less often once `bytes` have had time to move. */
export async function pollUntil(isDone: () => boolean, bytes = 0): Promise<void> {
  const eagerUntil = performance.now() + EAGER_MILLISECONDS + bytes / BYTES_PER_MILLISECOND;
  do {
    const overdue = performance.now() - eagerUntil;
    if (overdue < 0) await setImmediate();
    else await setTimeout(Math.min(1 + overdue * PAUSE_SHARE, LONGEST_PAUSE_MILLISECONDS));
  } while (!isDone());
}

/** A function that says whether all of `operations` are complete, and may be asked again after. */
export function completionOf(binding: Binding, operations: readonly Operation[]): () => boolean {
  let next = 0;
  return () => {
    // Testing one makes progress on all.
    while (next < operations.length && binding.test(operations[next])) next++;
    return next === operations.length;
  };
}
