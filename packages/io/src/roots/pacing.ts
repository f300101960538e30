/** Domains in one file are read without waiting, so this often an abort gets a chance to arrive. */
const PAUSE_EVERY_MS = 50;

/** The `items`, one at a time, until `signal` aborts. */
export async function* untilAborted<Item>(
  items: Iterable<Item>,
  signal?: AbortSignal,
): AsyncGenerator<Item> {
  let lastPause = performance.now();
  for (const item of items) {
    if (signal && performance.now() - lastPause > PAUSE_EVERY_MS) {
      await new Promise((resume) => setTimeout(resume));
      lastPause = performance.now();
    }
    signal?.throwIfAborted();
    yield item;
  }
}
