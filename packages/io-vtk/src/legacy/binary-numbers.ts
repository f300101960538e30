import { allocateTypedArray } from '@meshwright/arrays';
import { Id, type ScalarName, type ScalarType, type TypedArrays, UInt8 } from '@meshwright/types';
import { fromBigEndian } from '../model/byte-order.js';
import { WINDOW_BYTES } from '../model/file-window.js';
import type { Cursor } from './cursor.js';

/** Moves past `length` bytes, which have to be there, and gives their offset. Messages call them `what`. */
export function passBytes(cursor: Cursor, length: number, what: string): number {
  const { position, remaining } = cursor;
  if (length > remaining) {
    throw cursor.error(
      `Expected ${length} bytes for ${what}, but the file ends after ${remaining}.`,
      position,
    );
  }
  cursor.position += length;
  return position;
}

/** Reads `count` big-endian numbers, straight into the array that keeps them. */
export function readBinaryNumbers<N extends ScalarName>(
  cursor: Cursor,
  type: ScalarType<N>,
  count: number,
  what: string,
): TypedArrays[N] {
  const length = count * type.bytes;
  const start = passBytes(cursor, length, what);
  const numbers = allocateTypedArray(type, count);
  for (let at = 0; at < length; at += WINDOW_BYTES) {
    const piece = new Uint8Array(numbers.buffer, at, Math.min(WINDOW_BYTES, length - at));
    cursor.file.copyTo(piece, start + at);
    fromBigEndian(piece, type.bytes);
  }
  return numbers;
}

/** Reads `count` bits, packed from the top of each byte, as a byte each. */
export function readBits(cursor: Cursor, count: number, what: string): Uint8Array {
  const bytes = readBinaryNumbers(cursor, UInt8, Math.ceil(count / 8), what);
  const bits = allocateTypedArray(UInt8, count);
  for (let at = 0; at < count; at++) bits[at] = (bytes[at >>> 3] >> (7 - (at & 7))) & 1;
  return bits;
}

/** Narrows 64-bit integers into `ids`, and gives the index of the first that does not fit, or -1. */
function narrow(source: DataView, ids: Int32Array): number {
  for (let at = 0, end = ids.length; at < end; at++) {
    const low = source.getInt32(8 * at + 4);
    if (source.getInt32(8 * at) !== low >> 31) return at;
    ids[at] = low;
  }
  return -1;
}

/** Reads `count` 64-bit integers as 32-bit ids. */
export function readWideIds(cursor: Cursor, count: number, what: string): Int32Array {
  const start = passBytes(cursor, 8 * count, what);
  const ids = allocateTypedArray(Id, count);
  for (let first = 0; first < count; first += WINDOW_BYTES / 8) {
    const part = ids.subarray(first, first + WINDOW_BYTES / 8);
    const { buffer, byteOffset, byteLength } = cursor.file.bytesAt(
      start + 8 * first,
      8 * part.length,
    );
    const source = new DataView(buffer, byteOffset, byteLength);
    const bad = narrow(source, part);
    if (bad < 0) continue;
    throw cursor.error(
      `Expected numbers that fit 32 bits for ${what}, but found ${source.getBigInt64(8 * bad)}.`,
      start + 8 * (first + bad),
    );
  }
  return ids;
}
