import { allocateTypedArray } from '@meshwright/arrays';
import { Id, type ScalarName, type ScalarType, type TypedArrays, UInt8 } from '@meshwright/types';
import { copyBigEndian } from '../model/byte-order.js';
import type { Cursor } from './cursor.js';

/** The next `length` bytes, which have to be there. Messages call them `what`. */
export function takeBytes(cursor: Cursor, length: number, what: string): Uint8Array {
  if (length > cursor.remaining) {
    throw cursor.error(
      `Expected ${length} bytes for ${what}, but the file ends after ${cursor.remaining}.`,
      cursor.position,
    );
  }
  cursor.position += length;
  return cursor.bytes.subarray(cursor.position - length, cursor.position);
}

/** Reads `count` big-endian numbers. */
export function readBinaryNumbers<N extends ScalarName>(
  cursor: Cursor,
  type: ScalarType<N>,
  count: number,
  what: string,
): TypedArrays[N] {
  const bytes = takeBytes(cursor, count * type.bytes, what);
  const numbers = allocateTypedArray(type, count);
  copyBigEndian(bytes, numbers, type.bytes);
  return numbers;
}

/** Reads `count` bits, packed from the top of each byte, as a byte each. */
export function readBits(cursor: Cursor, count: number, what: string): Uint8Array {
  const bytes = takeBytes(cursor, Math.ceil(count / 8), what);
  const bits = allocateTypedArray(UInt8, count);
  for (let at = 0; at < count; at++) bits[at] = (bytes[at >>> 3] >> (7 - (at & 7))) & 1;
  return bits;
}

/** Narrows 64-bit integers into `ids`, and gives the index of the first that does not fit, or -1. */
function narrow(source: DataView, ids: Int32Array): number {
  for (let at = 0; at < ids.length; at++) {
    const low = source.getInt32(8 * at + 4);
    if (source.getInt32(8 * at) !== low >> 31) return at;
    ids[at] = low;
  }
  return -1;
}

/** Reads `count` 64-bit integers straight into 32-bit ids. */
export function readWideIds(cursor: Cursor, count: number, what: string): Int32Array {
  const start = cursor.position;
  const { buffer, byteOffset, byteLength } = takeBytes(cursor, 8 * count, what);
  const source = new DataView(buffer, byteOffset, byteLength);
  const ids = allocateTypedArray(Id, count);
  const bad = narrow(source, ids);
  if (bad < 0) return ids;
  throw cursor.error(
    `Expected numbers that fit 32 bits for ${what}, but found ${source.getBigInt64(8 * bad)}.`,
    start + 8 * bad,
  );
}
