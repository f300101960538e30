import { allocateTypedArray } from '@meshwright/arrays';
import { NumberScanner } from '@meshwright/io';
import type { ScalarName, ScalarType, TypedArrays } from '@meshwright/types';
import { type Cursor, isWordEnd, nextWord } from './cursor.js';

/** Numbers are parsed into doubles a batch at a time, so the loop sees one kind of array. */
const BATCH = 4096;

/** The integers that a type holds: from `min` up to, but not including, `limit`. */
function integerRange({ bytes, isSigned }: ScalarType): { min: number; limit: number } {
  const span = 2 ** (8 * bytes);
  return isSigned ? { min: -span / 2, limit: span / 2 } : { min: 0, limit: span };
}

/** Fills `batch` as far as the text allows, and leaves the cursor after the last good number. */
function parseBatch(
  cursor: Cursor,
  scanner: NumberScanner,
  batch: Float64Array,
  type: ScalarType,
): number {
  const { bytes } = cursor;
  const { isFloat } = type;
  const { min, limit } = integerRange(type);
  let at = cursor.position;
  let filled = 0;
  for (; filled < batch.length; filled++) {
    const end = scanner.scan(nextWord(bytes, at));
    if (end < 0 || !isWordEnd(bytes, end)) break;
    const { value } = scanner;
    if (!(isFloat || (value >= min && value < limit && Math.floor(value) === value))) break;
    batch[filled] = value;
    at = end;
  }
  cursor.position = at;
  return filled;
}

function parseNumbers(cursor: Cursor, target: Float64Array, type: ScalarType): number {
  const scanner = new NumberScanner(cursor.bytes);
  const batch = new Float64Array(Math.min(BATCH, target.length));
  for (let done = 0; done < target.length; done += BATCH) {
    const part = batch.subarray(0, target.length - done);
    const filled = parseBatch(cursor, scanner, part, type);
    if (filled < part.length) return done + filled;
    target.set(part, done);
  }
  return target.length;
}

function parseBigInts(cursor: Cursor, target: BigInt64Array | BigUint64Array): number {
  const { bytes } = cursor;
  const scanner = new NumberScanner(bytes);
  for (let done = 0; done < target.length; done++) {
    const end = scanner.scan(nextWord(bytes, cursor.position));
    if (end < 0 || !isWordEnd(bytes, end) || !Number.isInteger(scanner.value)) return done;
    const value = scanner.toBigInt();
    target[done] = value;
    if (target[done] !== value) return done;
    cursor.position = end;
  }
  return target.length;
}

/** Reads `count` numbers written as text. Messages call them `what`. */
export function readAsciiNumbers<N extends ScalarName>(
  cursor: Cursor,
  type: ScalarType<N>,
  count: number,
  what: string,
): TypedArrays[N] {
  // Each number takes at least a digit and the space before it.
  if (2 * count > cursor.remaining) {
    throw cursor.error(
      `Expected ${count} numbers for ${what}, but the file ends after ${cursor.remaining} more bytes.`,
    );
  }
  const numbers = allocateTypedArray(type, count);
  const done = type.isBigInt
    ? parseBigInts(cursor, numbers as BigInt64Array)
    : parseNumbers(cursor, numbers as Float64Array, type);
  if (done === count) return numbers;
  throw cursor.unexpected(
    `number ${done + 1} of ${count} for ${what} (${type.name})`,
    nextWord(cursor.bytes, cursor.position),
  );
}
