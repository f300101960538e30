import { type ArrayHandle, transformedArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { DataError, UInt8, type ValueType } from '@meshwright/types';
import { mapField } from '../definition/kinds.js';
import { AnyVec, exact, wholeIn } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { checkOneEach } from './checks.js';
import { repeatIndices } from './counts.js';
import { gather } from './gather.js';
import { precedes } from './order.js';
import { stepOptions } from './steps.js';

const oneIfSet = (flag: unknown): number => (flag ? 1 : 0);

/** The indices of the `flags` that are neither 0 nor NaN, in order. They can serve as a `mask`. */
export async function indicesWhere(flags: ArrayHandle, options?: RunOptions): Promise<IdArray> {
  if (flags.type.kind !== 'scalar')
    throw new DataError(`Flags are single numbers, not ${flags.type.name}.`);
  return repeatIndices(transformedArray(flags, { type: UInt8, forward: oneIfSet }), options);
}

/** The values whose flag is set, in order, in a new array. */
export async function compact<T extends ValueType>(
  values: ArrayHandle<T>,
  flags: ArrayHandle,
  options: RunOptions = {},
): Promise<ArrayHandle<T>> {
  checkOneEach('flags', flags, values);
  const step = stepOptions(options);
  return gather(values, await indicesWhere(flags, step), step);
}

const markRunStarts = mapField({
  name: 'markRunStarts',
  args: { values: wholeIn(exact(AnyVec)) },
  returns: UInt8,
  uses: { precedes },
  body: ({ values, index }, { precedes }) => {
    if (index === 0) return 1;
    const [before, own] = [values.get(index - 1), values.get(index)];
    return precedes(before, own) || precedes(own, before) ? 1 : 0;
  },
});

/** The index at which each run of equal values starts. All NaNs count as equal. */
export async function runStarts(values: ArrayHandle, options: RunOptions = {}): Promise<IdArray> {
  const step = stepOptions(options);
  return repeatIndices(
    await invoke(markRunStarts, { values }, { ...step, count: values.length }),
    step,
  );
}

/** The first of each run of equal values. For sorted values, that is each distinct one. */
export async function unique<T extends ValueType>(
  values: ArrayHandle<T>,
  options: RunOptions = {},
): Promise<ArrayHandle<T>> {
  const step = stepOptions(options);
  return gather(values, await runStarts(values, step), step);
}
