import { allocateTypedArray } from '@meshwright/arrays';
import { decodeText } from '@meshwright/io/internal';
import {
  Float64,
  Id,
  Int16,
  Int32,
  Int8,
  type ScalarType,
  type TypedArray,
  UInt32,
  UInt8,
} from '@meshwright/types';
import { readAsciiNumbers } from '../../model/ascii-numbers.js';
import { Ids } from '../../model/ids.js';
import { passBytes, readBinaryNumbers, readBits, readWideIds } from './binary-numbers.js';
import type { Cursor } from './cursor.js';
import type { NumberType } from './data-types.js';

// Each function here starts on the line that declares an array. Binary data begins on the next.

/** The end of a line, and then a line of text that could open a section or an array. */
const NEXT_SECTION = /^\r?\n\s*[^\p{Cc}]{8}/u;

/** A `long` has the size that it had for the writer: 4 bytes on Windows, and usually 8 elsewhere. */
function storedType(cursor: Cursor, { name, scalar }: NumberType, count: number): ScalarType {
  if (!name.endsWith('long') || count === 0) return scalar;
  const end = cursor.position + 4 * count;
  const after = decodeText(cursor.file.bytesAt(end, 32));
  const isLast = cursor.remaining < 8 * count && /^(\r?\n)+$/.test(after);
  if (!isLast && !NEXT_SECTION.test(after)) return scalar;
  return scalar.isSigned ? Int32 : UInt32;
}

/** A `char` is signed on some machines and not on others. Text shows which. */
function readAsciiChars(cursor: Cursor, count: number, what: string): TypedArray {
  const wide = readAsciiNumbers(cursor, Int16, count, what);
  for (const type of [Int8, UInt8]) {
    const chars = allocateTypedArray(type, count);
    chars.set(wide);
    if (wide.every((value, at) => value === chars[at])) return chars;
  }
  return wide;
}

/** Reads `count` numbers. Messages call them `what`. */
export function readNumbers(
  cursor: Cursor,
  type: NumberType,
  count: number,
  what: string,
): TypedArray {
  if (!cursor.isBinary) {
    if (type.name === 'char') return readAsciiChars(cursor, count, what);
    return readAsciiNumbers(cursor, type.scalar, count, what);
  }
  cursor.skipLine();
  if (type.name === 'bit') return readBits(cursor, count, what);
  return readBinaryNumbers(cursor, storedType(cursor, type, count), count, what);
}

/** Moves past `count` numbers. */
export function skipNumbers(cursor: Cursor, type: NumberType, count: number, what: string): void {
  if (!cursor.isBinary || type.name === 'bit') {
    readNumbers(cursor, type, count, what);
  } else {
    cursor.skipLine();
    passBytes(cursor, count * storedType(cursor, type, count).bytes, what);
  }
}

/** Reads `count` ids or offsets, which a file holds as `int` unless it names a `type`. */
export function readIds(
  cursor: Cursor,
  count: number,
  what: string,
  type?: NumberType,
  bound?: number,
): Ids {
  if (!cursor.isBinary) return Ids.of(readAsciiNumbers(cursor, Id, count, what));
  if (type?.scalar.isFloat || type?.name === 'bit') throw cursor.unexpected('an integer type');
  cursor.skipLine();
  const stored = type ? storedType(cursor, type, count) : Id;
  if (stored.bytes === 8) return readWideIds(cursor, count, what, bound);
  if (stored.bytes === 4) return Ids.of(readBinaryNumbers(cursor, Id, count, what));
  const narrow = readBinaryNumbers(cursor, stored, count, what) as ArrayLike<number>;
  const ids = allocateTypedArray(Id, count);
  ids.set(narrow);
  return Ids.of(ids);
}

/** Reads `count` colour components as bytes. Text gives them from 0 to 1. */
export function readColors(cursor: Cursor, count: number, what: string): Uint8Array {
  if (cursor.isBinary) {
    cursor.skipLine();
    return readBinaryNumbers(cursor, UInt8, count, what);
  }
  const shares = readAsciiNumbers(cursor, Float64, count, what);
  const colors = allocateTypedArray(UInt8, count);
  let isClamped = false;
  for (let at = 0; at < count; at++) {
    const level = Math.round(255 * shares[at]);
    colors[at] = Math.max(0, Math.min(level, 255));
    isClamped ||= colors[at] !== level;
  }
  if (isClamped) cursor.warn(`Values outside 0 to 1 in ${what} are clamped to that range.`);
  return colors;
}

/** A binary string follows its length, whose top two bits say if that takes 8, 4, 2 or 1 bytes. */
function readBinaryString(cursor: Cursor, what: string): string {
  const size = 8 >> (cursor.file.byteAt(cursor.position) >> 6);
  const prefix = cursor.file.bytesAt(passBytes(cursor, size, what), size);
  const length = prefix.subarray(1).reduce((sum, byte) => 256 * sum + byte, prefix[0] & 0x3f);
  const start = passBytes(cursor, length, what);
  return cursor.text(start, start + length);
}

/** Reads `count` strings, or variants, which are lines of a type's number and a value. */
export function* readTexts(
  cursor: Cursor,
  typeName: string,
  count: number,
  what: string,
): Iterable<string> {
  cursor.skipLine();
  for (let done = 0; done < count; done++) {
    if (cursor.remaining === 0) {
      throw cursor.unexpected(`value ${done + 1} of ${count} for ${what}`, cursor.position);
    }
    if (typeName === 'variant') yield cursor.unescape(cursor.exactLine().replace(/^\d+ /, ''));
    else if (cursor.isBinary) yield readBinaryString(cursor, what);
    else yield cursor.unescape(cursor.exactLine().trim());
  }
}
