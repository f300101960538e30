import { allocateArray, type ArrayHandle, permutedArray, viewArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { DataError, Id, UInt8 } from '@meshwright/types';
import { mapField } from '../definition/kinds.js';
import { AnyVec, atomic, constant, fieldIn, wholeIn, wholeOut } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { repeatIndices } from './counts.js';
import { stepOptions } from './steps.js';

/**
 * A key's bucket is its first number, plus a hash below this. Neighbouring cells have neighbouring
 * point ids, so they then meet in the cache, where a plain hash would send them all over memory.
 */
const SPREAD = 16;

/** Keys that crowd into few buckets that way move on, after this many, to one chosen by hash alone. */
const LONGEST_NEARBY_CHAIN = 6;

function hash(key: readonly number[]): number {
  let mixed = 0;
  for (const part of key) {
    mixed = Math.imul(mixed ^ part, 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  return mixed;
}

function equal(a: readonly number[], b: readonly number[]): boolean {
  let differences = 0;
  for (let c = 0; c < a.length; c++) differences |= a[c] ^ b[c];
  return differences === 0;
}

/**
 * Puts one key of each group, its holder, into a chained hash table. `links` has an entry after each
 * key and then two sets of buckets; each is 0 or one more than the index of a holder.
 *
 * `back` gets each key's distance back to its holder, and each holder's to the first of its group.
 * Which key becomes the holder depends on the schedule, but which is the first does not.
 */
const linkKeys = mapField({
  name: 'linkKeys',
  args: {
    key: fieldIn(AnyVec),
    keys: wholeIn(AnyVec),
    buckets: constant(Id),
    links: atomic(Id),
    back: atomic(Id),
  },
  uses: { hash, equal, SPREAD, LONGEST_NEARBY_CHAIN },
  body: (
    { key, keys, buckets, links, back, index },
    { hash, equal, SPREAD, LONGEST_NEARBY_CHAIN },
  ) => {
    const mixed = hash(key);
    let link = keys.length + (((key[0] | 0) + (mixed & (SPREAD - 1))) & (buckets - 1));
    for (let passed = 1; ; passed++) {
      const holder = (links.get(link) || links.compareExchange(link, 0, index + 1)) - 1;
      if (holder < 0) return;
      if (equal(keys.get(holder), key)) {
        back.set(index, index - holder);
        if (holder > index) back.max(holder, holder - index);
        return;
      }
      link =
        passed === LONGEST_NEARBY_CHAIN ? keys.length + buckets + (mixed & (buckets - 1)) : holder;
    }
  },
});

const findFirsts = mapField({
  name: 'findFirsts',
  args: { back: wholeIn(Id) },
  returns: { first: Id, isFirst: UInt8 },
  body: ({ back, index }) => {
    const other = index - back.get(index);
    const first = Math.min(other, other - back.get(other));
    return { first, isFirst: Number(first === index) };
  },
});

const numberFirsts = mapField({
  name: 'numberFirsts',
  args: { first: fieldIn(Id), numbers: wholeOut(Id) },
  body: ({ first, numbers, index }) => numbers.set(first, index),
});

/** Equal keys, gathered into groups that are numbered in order of first appearance. */
export interface EqualGroups {
  /** For each key, its group. */
  readonly groups: IdArray;
  /** For each group, the index of its first key. */
  readonly firsts: IdArray;
}

/**
 * Finds the equal ones among keys made of integers of up to 32 bits, without sorting them. This is
 * how cells come to share the points on their common edges.
 *
 * @example
 * await groupEqual(arrayFrom(Id, [7, 4, 7])); // groups 0, 1, 0 and firsts 0, 1
 */
export async function groupEqual(
  keys: ArrayHandle,
  options: RunOptions = {},
): Promise<EqualGroups> {
  const { scalar, name } = keys.type;
  if (scalar.isFloat || scalar.isBigInt)
    throw new DataError(`Keys are integers of up to 32 bits, not ${name}.`);
  const count = keys.length;
  const buckets = 2 ** Math.ceil(Math.log2(count / 4 + 1));
  const [links, back] = [allocateArray(Id, count + 2 * buckets), allocateArray(Id, count)];

  const step = stepOptions(options);
  await invoke(linkKeys, { key: keys, keys, buckets, links, back }, step);
  // Both arrays are used again as soon as they have served.
  const { first, isFirst } = await invoke(
    findFirsts,
    { back },
    { ...step, count, into: { first: viewArray(links, 0, count) } },
  );
  const firsts = await repeatIndices(isFirst, step);
  await invoke(numberFirsts, { first: firsts, numbers: back }, step);
  return { firsts, groups: permutedArray(back, first) };
}
