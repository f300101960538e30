import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { DataError, Id, LimitError, UInt8 } from '@meshwright/types';
import { AnyVec, atomic, fieldIn, wholeIn, wholeOut } from '../definition/parameters.js';
import { mapField } from '../definition/worklet.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { stepOptions } from './chunks.js';
import { repeatIndices } from './counts.js';

const LARGEST_TABLE = 2 ** 30;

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
 * Finds each key's slot in an open-addressed table. A slot ends up holding one more than the lowest
 * index with its key. Which slot that is depends on the schedule, but that index does not.
 */
const findSlots = mapField({
  name: 'findSlots',
  args: { key: fieldIn(AnyVec), keys: wholeIn(AnyVec), table: atomic(Id) },
  returns: Id,
  uses: { hash, equal },
  body: ({ key, keys, table, index }, { hash, equal }) => {
    const wrap = table.length - 1;
    for (let slot = hash(key) & wrap; ; slot = (slot + 1) & wrap) {
      const holder = table.get(slot) || table.compareExchange(slot, 0, index + 1);
      if (holder === 0) return slot;
      if (equal(keys.get(holder - 1), key)) {
        if (holder > index) table.min(slot, index + 1);
        return slot;
      }
    }
  },
});

const markFirsts = mapField({
  name: 'markFirsts',
  args: { slot: fieldIn(Id), table: wholeIn(Id) },
  returns: UInt8,
  body: ({ slot, table, index }) => (table.get(slot) === index + 1 ? 1 : 0),
});

const numberSlots = mapField({
  name: 'numberSlots',
  args: { first: fieldIn(Id), slots: wholeIn(Id), table: wholeOut(Id) },
  body: ({ first, slots, table, index }) => table.set(slots.get(first), index),
});

const lookUp = mapField({
  name: 'lookUp',
  args: { slot: fieldIn(Id), table: wholeIn(Id) },
  returns: Id,
  body: ({ slot, table }) => table.get(slot),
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
  if (keys.length >= LARGEST_TABLE)
    throw new LimitError(`Cannot merge ${keys.length} keys in one partition.`);
  const size = 2 ** Math.ceil(Math.log2(1.25 * keys.length + 1));
  const table = allocateArray(Id, Math.min(size, LARGEST_TABLE));

  const step = stepOptions(options);
  const slots = await invoke(findSlots, { key: keys, keys, table }, step);
  const firsts = await repeatIndices(await invoke(markFirsts, { slot: slots, table }, step), step);
  await invoke(numberSlots, { first: firsts, slots, table }, step);
  return { firsts, groups: await invoke(lookUp, { slot: slots, table }, { ...step, into: slots }) };
}
