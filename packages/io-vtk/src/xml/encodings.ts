import { type ArrayHandle, viewArray } from '@meshwright/arrays';
import type { Scalar, TypedArray } from '@meshwright/types';

/** The size of the byte count before each binary array. */
export const HEADER_BYTES = 8;

const BINARY_PIECE_NUMBERS = 1 << 18;
const TEXT_PIECE_NUMBERS = 1 << 14;
const NUMBERS_PER_LINE = 9;

/** The numbers of `values`, about `size` at a time: views where they lie interleaved, or else copies. */
function* piecesOf(values: ArrayHandle, size: number): Iterable<TypedArray> {
  const step = Math.ceil(size / values.type.width);
  for (let start = 0; start < values.length; start += step) {
    yield viewArray(values, start, Math.min(step, values.length - start)).toTypedArray();
  }
}

/** How many bytes the numbers of `values` take. */
export function byteLengthOf({ length, type }: ArrayHandle): number {
  return length * type.width * type.scalar.bytes;
}

/** The byte count of `values`, and then their bytes, in this machine's byte order. */
export function* rawBytes(values: ArrayHandle): Iterable<Uint8Array> {
  yield new Uint8Array(BigUint64Array.of(BigInt(byteLengthOf(values))).buffer);
  for (const piece of piecesOf(values, BINARY_PIECE_NUMBERS)) {
    yield new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength);
  }
}

/** What {@link rawBytes} gives, as one run of base64. */
export function* base64Text(values: ArrayHandle): Iterable<string> {
  let pending = '';
  for (const bytes of rawBytes(values)) {
    for (let at = 0; at < bytes.length; at += TEXT_PIECE_NUMBERS) {
      pending += String.fromCharCode(...bytes.subarray(at, at + TEXT_PIECE_NUMBERS));
      const whole = pending.length - (pending.length % 3);
      yield btoa(pending.slice(0, whole));
      pending = pending.slice(whole);
    }
  }
  yield `${btoa(pending)}\n`;
}

/** Whether any of `values` is -Infinity. */
export function hasNegativeInfinity(values: ArrayHandle): boolean {
  if (!values.type.scalar.isFloat) return false;
  for (const piece of piecesOf(values, BINARY_PIECE_NUMBERS)) {
    if ((piece as Float64Array).includes(-Infinity)) return true;
  }
  return false;
}

function spellNumber(value: Scalar): string {
  if (typeof value === 'bigint') return String(value);
  if (Number.isFinite(value)) return Object.is(value, -0) ? '-0' : String(value);
  return String(value)
    .slice(0, value < 0 ? 4 : 3)
    .toLowerCase();
}

/** The fewest digits that give the same single-precision float back. Nine always do. */
function spellFloat32(value: Scalar): string {
  const float = Number(value);
  if (float === 0 || !Number.isFinite(float)) return spellNumber(float);
  for (let digits = 6; ; digits++) {
    const rounded = Number(float.toPrecision(digits));
    if (digits === 9 || Math.fround(rounded) === float) return String(rounded);
  }
}

/** The numbers of `values` as lines of text, which read back exactly. */
export function* asciiText(values: ArrayHandle): Iterable<string> {
  const { scalar, width } = values.type;
  const spell = scalar.name === 'float32' ? spellFloat32 : spellNumber;
  const perLine = width * Math.max(1, Math.floor(NUMBERS_PER_LINE / width));
  let left = values.length * width;
  let column = 0;
  for (const piece of piecesOf(values, TEXT_PIECE_NUMBERS)) {
    let text = '';
    for (let at = 0; at < piece.length; at++) {
      column = (column + 1) % perLine;
      text += spell(piece[at]) + (--left === 0 || column === 0 ? '\n' : ' ');
    }
    yield text;
  }
}
