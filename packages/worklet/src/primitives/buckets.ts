// A stable counting sort. Each block of the input counts into its own row of a table, so no update
// is shared, and the result is the same however many blocks there are.
import {
  allocateArray,
  type ArrayHandle,
  componentArray,
  indexArray,
  ListArray,
} from '@meshwright/arrays';
import { Id, Id2, type ValueType } from '@meshwright/types';
import { mapField } from '../definition/kinds.js';
import { AnyVec, constant, exact, fieldIn, wholeIn, wholeOut } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { resolveDevice } from '../devices/registry.js';
import { invoke } from '../launch/invoke.js';
import { lowerBounds } from './binary-search.js';
import { checkOneEach } from './checks.js';
import { CHUNK } from './chunks.js';
import { countsToOffsets } from './counts.js';
import { gather } from './gather.js';
import { stepOptions } from './steps.js';
import type { TunedPrimitives } from './tuned.js';

const blockLayout = {
  keys: wholeIn(Id),
  blockSize: constant(Id),
  buckets: constant(Id),
  table: wholeOut(Id),
};

const countKeys = mapField({
  name: 'countKeys',
  args: blockLayout,
  body: ({ keys, blockSize, buckets, table, index, raise }) => {
    const [first, row] = [index * blockSize, index * buckets];
    for (let at = first, end = first + Math.min(blockSize, keys.length - first); at < end; at++) {
      const key = keys.get(at);
      if (key < 0 || key >= buckets) raise('a key is not the number of a bucket');
      table.set(row + key, table.get(row + key) + 1);
    }
  },
});

/** For each bucket: turns its column of counts into where each block's share starts within it. */
const scanColumns = mapField({
  name: 'scanColumns',
  args: { blocks: constant(Id), buckets: constant(Id), table: wholeOut(Id) },
  returns: Id,
  body: ({ blocks, buckets, table, index }) => {
    let total = 0;
    for (let block = 0; block < blocks; block++) {
      const count = table.get(block * buckets + index);
      table.set(block * buckets + index, total);
      total += count;
    }
    return total;
  },
});

const dealValues = mapField({
  name: 'dealValues',
  args: {
    ...blockLayout,
    offsets: wholeIn(Id),
    values: wholeIn(exact(AnyVec)),
    dealt: wholeOut(exact(AnyVec)),
  },
  body: ({ keys, blockSize, buckets, table, offsets, values, dealt, index }) => {
    const [first, row] = [index * blockSize, index * buckets];
    for (let at = first, end = first + Math.min(blockSize, keys.length - first); at < end; at++) {
      const key = keys.get(at);
      const before = table.get(row + key);
      table.set(row + key, before + 1);
      dealt.set(offsets.get(key) + before, values.get(at));
    }
  },
});

const pairWithIndex = mapField({
  name: 'pairWithIndex',
  args: { key: fieldIn(Id), buckets: constant(Id) },
  returns: Id2,
  body: ({ key, buckets, index, raise }) =>
    key < 0 || key >= buckets ? raise('a key is not the number of a bucket') : [key, index],
});

/** With many buckets there are few blocks, which would leave most of a GPU idle. */
async function bucketBySorting<T extends ValueType>(
  keys: ArrayHandle,
  values: ArrayHandle<T>,
  buckets: number,
  tuned: TunedPrimitives,
  options: RunOptions,
): Promise<ListArray<T>> {
  const pairs = await invoke(pairWithIndex, { key: keys, buckets }, options);
  const sorted = await tuned.sortPairs(pairs, 32 - Math.clz32(buckets - 1), options);
  const offsets = await lowerBounds(componentArray(sorted, 0), indexArray(buckets + 1), options);
  return new ListArray(await gather(values, componentArray(sorted, 1), options), offsets);
}

/**
 * Deals `values` into one list for each of `buckets` buckets, by `keys` from 0 up to that number.
 * Each list keeps the order of the input. This takes two passes, where a sort takes many.
 *
 * @example
 * await bucketByKey(arrayFrom(Id, [1, 0, 1]), indexArray(3), 2); // [1] and [0, 2]
 */
export async function bucketByKey<T extends ValueType>(
  keys: ArrayHandle,
  values: ArrayHandle<T>,
  buckets: number,
  options: RunOptions = {},
): Promise<ListArray<T>> {
  checkOneEach('keys', keys, values);
  const { threads = Infinity, primitives } = await resolveDevice(options.device);
  if (primitives) return bucketBySorting(keys, values, buckets, primitives, stepOptions(options));
  // Each block costs a row of the table, which should stay no larger than the input.
  const blocks = Math.max(1, Math.min(threads, Math.floor(keys.length / Math.max(buckets, CHUNK))));
  const layout = {
    keys,
    buckets,
    blockSize: Math.ceil(keys.length / blocks),
    table: allocateArray(Id, blocks * buckets),
  };
  const step = stepOptions(options);
  const perBlock = { ...step, count: blocks, coarse: true };

  await invoke(countKeys, layout, perBlock);
  const sizes = await invoke(
    scanColumns,
    { blocks, buckets, table: layout.table },
    { ...step, count: buckets },
  );
  const { offsets } = await countsToOffsets(sizes, step);
  const dealt = allocateArray(values.type, values.length);
  await invoke(dealValues, { ...layout, offsets, values, dealt }, perBlock);
  return new ListArray(dealt, offsets);
}
