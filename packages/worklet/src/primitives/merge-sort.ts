import { allocateArray, type ArrayHandle, indexArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { Id } from '@meshwright/types';
import { mapField } from '../definition/kinds.js';
import { AnyVec, constant, exact, wholeIn, wholeOut } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { precedes } from './order.js';

/** The outputs of one invocation. */
const STRETCH = 128;

/**
 * Merges neighbouring sorted runs of `width`. Each invocation finds where its stretch of the output
 * starts in both runs by a search along the merge path (Odeh et al. 2012), so all do equal work.
 */
const mergeRuns = mapField({
  name: 'mergeRuns',
  args: {
    keys: wholeIn(exact(AnyVec)),
    order: wholeIn(Id),
    width: constant(Id),
    nextKeys: wholeOut(exact(AnyVec)),
    nextOrder: wholeOut(Id),
  },
  uses: { precedes, STRETCH },
  body: ({ keys, order, width, nextKeys, nextOrder, index }, { precedes, STRETCH }) => {
    let out = index * STRETCH;
    const end = out + Math.min(STRETCH, keys.length - out);
    while (out < end) {
      const left = (Math.floor(out / width) & ~1) * width;
      const right = left + Math.min(width, keys.length - left);
      const past = right + Math.min(width, keys.length - right);

      const taken = out - left;
      let [low, high] = [Math.max(0, taken - (past - right)), Math.min(taken, right - left)];
      while (low < high) {
        const middle = low + ((high - low) >> 1);
        if (precedes(keys.get(right + taken - middle - 1), keys.get(left + middle))) high = middle;
        else low = middle + 1;
      }

      let [a, b] = [left + low, right + taken - low];
      for (const stop = Math.min(end, past); out < stop; out++) {
        const from = a === right || (b < past && precedes(keys.get(b), keys.get(a))) ? b++ : a++;
        nextKeys.set(out, keys.get(from));
        nextOrder.set(out, order.get(from));
      }
    }
  },
});

/** The stable order of keys of any type. */
export async function mergeSortOrder(input: ArrayHandle, options: RunOptions): Promise<IdArray> {
  const { length, type } = input;
  const buffers = [0, 1].map(() => ({
    nextKeys: allocateArray(type, length),
    nextOrder: allocateArray(Id, length),
  }));
  let [keys, order] = [input, indexArray(length)];
  for (let width = 1, pass = 0; width < length; width *= 2, pass++) {
    const next = buffers[pass % 2];
    await invoke(
      mergeRuns,
      { keys, order, width, ...next },
      { ...options, count: Math.ceil(length / STRETCH) },
    );
    [keys, order] = [next.nextKeys, next.nextOrder];
  }
  return order;
}
