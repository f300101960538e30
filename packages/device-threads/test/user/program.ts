// A user's program, which the tests put through each toolchain.
import { indexArray } from '@meshwright/arrays';
import { threadsDevice } from '@meshwright/device-threads';
import { Float64, Id } from '@meshwright/types';
import { constant, fieldIn, helper, invoke, mapField, reduce } from '@meshwright/worklet';

function nextInCollatz(value: number): number {
  if (value % 2 === 0) return value / 2;
  return 3 * value + 1;
}

const stepsToOne = helper(
  { nextInCollatz },
  ({ nextInCollatz }) =>
    (start: number, limit: number): number => {
      let steps = 0;
      for (let value = start; value !== 1; value = nextInCollatz(value)) {
        steps += 1.0;
        if (steps >= limit) break;
      }
      return steps;
    },
);

const collatz = mapField({
  args: { offset: fieldIn(Id), limit: constant(Float64) },
  returns: Id,
  uses: { stepsToOne, FIRST: 1 },
  body({ offset, limit }, { stepsToOne, FIRST }) {
    const pair = [offset + FIRST, limit];
    const [start, most] = pair;
    return stepsToOne(start, most);
  },
});

export default async function (below = 100_000) {
  const device = threadsDevice({ threads: 2 });
  const steps = await invoke(collatz, { offset: indexArray(below - 1), limit: 1000 }, { device });
  return {
    from27: steps.get(26),
    longest: await reduce(steps, { device, operator: 'max' }),
    threads: device.threads,
  };
}
