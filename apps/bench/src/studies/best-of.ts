import { TIMED_CALLS } from '../method.js';

const WARM_UPS = 3;

/** The best time of `work` once it is warm, in milliseconds. */
export async function bestOf(work: () => unknown): Promise<number> {
  const times: number[] = [];
  while (times.length < WARM_UPS + TIMED_CALLS) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return Math.min(...times.slice(WARM_UPS));
}
