// Union-find that many invocations can use at once (after Jaiganesh and Burtscher 2018). A root is
// always hung under a lower one, so each set ends with its lowest member as its root, whatever the
// schedule. Each entry is a member's distance down to its parent, so that zeros are all roots.
import type { IdArray } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Id } from '@meshwright/types';
import { atomic, type AtomicArray, helper, mapField } from '@meshwright/worklet';

/** Halves the path as it goes. Whichever of two such updates wins, it names an ancestor. */
export function rootOf(sets: AtomicArray, member: number): number {
  let at = member;
  for (let step = sets.get(at); step !== 0; step = sets.get(at)) {
    const further = sets.get(at - step);
    if (further !== 0) sets.set(at, step + further);
    at -= step + further;
  }
  return at;
}

/** Joins the sets of two members. */
export const unite = helper(
  { rootOf },
  ({ rootOf }) =>
    (sets: AtomicArray, a: number, b: number): void => {
      let [one, other] = [a, b];
      while (one !== other) {
        [one, other] = [rootOf(sets, one), rootOf(sets, other)];
        const [low, high] = [Math.min(one, other), Math.max(one, other)];
        if (low === high) return;
        const found = sets.compareExchange(high, 0, high - low);
        if (found === 0) return;
        [one, other] = [low, high - found];
      }
    },
);

const findRoots = mapField({
  name: 'findRoots',
  args: { sets: atomic(Id) },
  returns: Id,
  uses: { rootOf },
  body: ({ sets, index }, { rootOf }) => rootOf(sets, index),
});

/** For each member, the lowest of its set. */
export function lowestMembers(sets: IdArray, { invoke }: FilterContext): Promise<IdArray> {
  return invoke(findRoots, { sets }, { count: sets.length });
}
