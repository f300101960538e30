import { type ArrayHandle, componentArray, indexArray, permutedArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { Id, Id2 } from '@meshwright/types';
import { mapField } from '../definition/kinds.js';
import { AnyScalar, constant, fieldIn } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { bucketByKey } from './buckets.js';
import { reduce } from './reduce.js';
import { tunedFor } from './steps.js';

/** More buckets than this would spread a pass's writes beyond the cache. */
const MOST_BITS_PER_PASS = 11;

/** Pairs each key, as its distance from the lowest in 32 bits, with its index. */
const pairUp = mapField({
  name: 'pairUp',
  args: { key: fieldIn(AnyScalar), at: fieldIn(Id), lowest: constant(Id) },
  returns: Id2,
  body: ({ key, at, lowest }) => [((key | 0) - lowest) | 0, at],
});

const digitOf = mapField({
  name: 'digitOf',
  args: { key: fieldIn(Id), shift: constant(Id), bits: constant(Id) },
  returns: Id,
  body: ({ key, shift, bits }) => (key >>> shift) & ((1 << bits) - 1),
});

/** Reorders `order` stably by one component, lowest digit first. Bits that no key differs in cost nothing. */
async function sortByComponent(
  component: ArrayHandle,
  order: IdArray,
  options: RunOptions,
): Promise<IdArray> {
  const lowest = (await reduce(component, { ...options, operator: 'min' })) as number;
  const highest = (await reduce(component, { ...options, operator: 'max' })) as number;
  const usedBits = 32 - Math.clz32(highest - lowest);
  if (usedBits === 0) return order;

  let pairs = await invoke(
    pairUp,
    { key: permutedArray(component, order), at: order, lowest: lowest | 0 },
    options,
  );
  const tuned = await tunedFor(options);
  if (tuned) return componentArray(await tuned.sortPairs(pairs, usedBits, options), 1) as IdArray;
  const bits = Math.ceil(usedBits / Math.ceil(usedBits / MOST_BITS_PER_PASS));
  for (let shift = 0; shift < usedBits; shift += bits) {
    const digits = await invoke(digitOf, { key: componentArray(pairs, 0), shift, bits }, options);
    pairs = (await bucketByKey(digits, pairs, 2 ** bits, options)).values;
  }
  return componentArray(pairs, 1);
}

/** The stable order of keys made of integers of up to 32 bits. */
export async function radixSortOrder(keys: ArrayHandle, options: RunOptions): Promise<IdArray> {
  let order = indexArray(keys.length);
  for (let c = keys.type.width - 1; c >= 0 && keys.length > 1; c--) {
    order = await sortByComponent(componentArray(keys, c), order, options);
  }
  return order;
}
