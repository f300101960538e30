import type { ArrayHandle } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import type { ValueType } from '@meshwright/types';
import type { RunOptions } from '../devices/device.js';
import { checkOneEach } from './checks.js';
import { gather } from './gather.js';
import { mergeSortOrder } from './merge-sort.js';
import { radixSortOrder } from './radix-sort.js';
import { stepOptions } from './steps.js';

/**
 * The indices of `keys`, from that of the lowest to that of the highest. Equal keys keep their
 * order, Vecs are compared component by component, and NaN comes last.
 */
export function sortedOrder(keys: ArrayHandle, options: RunOptions = {}): Promise<IdArray> {
  const { isFloat, isBigInt } = keys.type.scalar;
  return (isFloat || isBigInt ? mergeSortOrder : radixSortOrder)(keys, stepOptions(options));
}

/** The values in rising order, as {@link sortedOrder} defines it, in a new array. */
export async function sort<T extends ValueType>(
  values: ArrayHandle<T>,
  options: RunOptions = {},
): Promise<ArrayHandle<T>> {
  const step = stepOptions(options);
  return gather(values, await sortedOrder(values, step), step);
}

/** Keys, and the value that belongs to each. */
export interface KeyedValues<K extends ValueType, V extends ValueType> {
  readonly keys: ArrayHandle<K>;
  readonly values: ArrayHandle<V>;
}

/** The keys in rising order, each with its value, in new arrays. */
export async function sortByKey<K extends ValueType, V extends ValueType>(
  keys: ArrayHandle<K>,
  values: ArrayHandle<V>,
  options: RunOptions = {},
): Promise<KeyedValues<K, V>> {
  checkOneEach('keys', keys, values);
  const step = stepOptions(options);
  const order = await sortedOrder(keys, step);
  return { keys: await gather(keys, order, step), values: await gather(values, order, step) };
}
