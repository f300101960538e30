import { DataError, LimitError, MAX_ID, OptionError } from '@meshwright/types';
import type { IdBits, IdList } from './id-list.js';

/** Ids are plain numbers, which are exact up to here. */
function largest(bits: IdBits): number {
  return bits === 32 ? MAX_ID : Number.MAX_SAFE_INTEGER;
}

export function checkedBits(bits: IdBits): IdBits {
  if (bits === 32 || bits === 64) return bits;
  throw new OptionError(`A cell array has 32 or 64 bits, not ${String(bits)}.`);
}

/** Returns `value` if it is a whole number that a cell array of `bits` can hold. */
export function checked(value: number, what: string, bits: IdBits): number {
  if (!Number.isInteger(value) || value < 0) {
    throw new DataError(`Expected a whole number, 0 or more, as ${what}, but found ${value}.`);
  }
  if (value > largest(bits)) {
    const remedy = bits === 32 ? ' Convert it to 64 bits first.' : '';
    throw new LimitError(
      `A cell array of ${bits} bits takes at most ${largest(bits)} as ${what}, not ${value}.${remedy}`,
    );
  }
  return value;
}

export function checkEnds(offsets: IdList, end: number): void {
  if (offsets.length === 0) throw new DataError('There is one more offset than there are cells.');
  const [first, last] = [offsets.get(0), offsets.get(offsets.length - 1)];
  if (first !== 0 || last !== end) {
    throw new DataError(
      `Expected offsets from 0 to ${end}, but they run from ${first} to ${last}.`,
    );
  }
}

export function checkLists(offsets: IdList, ids: IdList, pointCount?: number): void {
  checkEnds(offsets, ids.length);
  for (let at = 1; at < offsets.length; at++) {
    if (offsets.get(at) >= offsets.get(at - 1)) continue;
    throw new DataError(
      `Offsets never fall, but offset ${at} is ${offsets.get(at)} after ${offsets.get(at - 1)}.`,
    );
  }
  const limit = pointCount ?? largest(ids.bits) + 1;
  for (let at = 0; at < ids.length; at++) {
    if (ids.get(at) >= 0 && ids.get(at) < limit) continue;
    throw new DataError(
      `Entry ${at} names point ${ids.view[at]}, but ids run from 0 to ${limit - 1}.`,
    );
  }
}
