import {
  type ArrayHandle,
  concatenatedArray,
  constantArray,
  ListArray,
  permutedArray,
} from '@meshwright/arrays';
import { Id, type ValueType } from '@meshwright/types';
import { reduceGroups } from '../definition/kinds.js';
import { AnyValue, exact, fieldIn, groupIn, like } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { checkOneEach } from './checks.js';
import { repeated } from './chunks.js';
import { runStarts } from './compact.js';
import { gather } from './gather.js';
import { perOperator, operatorIn, totalType } from './operators.js';
import type { ReduceOptions } from './reduce.js';
import { type KeyedValues, sortedOrder } from './sort.js';
import { stepOptions } from './steps.js';

/** Keys, gathered into one group for each distinct key. */
export interface KeyGroups<K extends ValueType = ValueType> {
  /** The distinct keys, in rising order. */
  readonly keys: ArrayHandle<K>;
  /** For each of them, the indices at which it occurs, in rising order. */
  readonly members: ListArray<typeof Id>;
}

/** Groups keys of any type, for {@link reduceGroups} worklets. They need not be sorted. */
export async function groupByKey<K extends ValueType>(
  keys: ArrayHandle<K>,
  options: RunOptions = {},
): Promise<KeyGroups<K>> {
  const step = stepOptions(options);
  const order = await sortedOrder(keys, step);
  const sorted = permutedArray(keys, order);
  const starts = await runStarts(sorted, step);
  const offsets = concatenatedArray([starts, constantArray(Id, keys.length, 1)]);
  return { keys: await gather(sorted, starts, step), members: new ListArray(order, offsets) };
}

const totalling = perOperator((combine) =>
  reduceGroups({
    name: 'totalGroups',
    args: { values: groupIn(exact(AnyValue)), identity: fieldIn(exact(AnyValue)) },
    returns: like('identity'),
    uses: { combine },
    body: ({ values, identity }, { combine }) => {
      let total = identity as number;
      for (const value of values) total = combine(total, value as number);
      return total;
    },
  }),
);

/**
 * Each distinct key in rising order, and the total of the values that have it. The totals have the
 * type of `values`, except that 8- and 16-bit integers give `Int32`.
 *
 * @example
 * const { keys, values } = await reduceByKey(materials, masses);
 */
export async function reduceByKey<K extends ValueType>(
  keys: ArrayHandle<K>,
  values: ArrayHandle,
  options: ReduceOptions = {},
): Promise<KeyedValues<K, ValueType>> {
  checkOneEach('keys', keys, values);
  const operator = operatorIn(options, values.type.scalar);
  const step = stepOptions(options);
  const groups = await groupByKey(keys, step);
  const identity = repeated(totalType(values.type), operator.identity, groups.keys.length);
  return {
    keys: groups.keys,
    values: await invoke(totalling(operator.combine), { groups, values, identity }, step),
  };
}
