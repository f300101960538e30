import { type ArrayHandle, viewArray } from '@meshwright/arrays';
import type { Scalar, TypedArray } from '@meshwright/types';

const BINARY_PIECE_NUMBERS = 1 << 18;
const TEXT_PIECE_NUMBERS = 1 << 14;
const NUMBERS_PER_LINE = 9;
const CHARACTERS_PER_PIECE = 1 << 16;

/** The parts of a file: text, and bytes. */
export type Parts = Iterable<string | Uint8Array>;

/** The numbers of `values`, about `size` at a time: views where they lie interleaved, or else copies. */
export function* piecesOf(values: ArrayHandle, size = BINARY_PIECE_NUMBERS): Iterable<TypedArray> {
  const step = Math.ceil(size / values.type.width);
  for (let start = 0; start < values.length; start += step) {
    yield viewArray(values, start, Math.min(step, values.length - start)).toTypedArray();
  }
}

/** Whether `values` are floats, of which some piece passes `test`. */
export function someFloats(values: ArrayHandle, test: (piece: Float64Array) => boolean): boolean {
  if (!values.type.scalar.isFloat) return false;
  for (const piece of piecesOf(values)) if (test(piece as Float64Array)) return true;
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

/** `parts` as bytes, with small pieces of text joined. */
export async function* toBytes(
  parts: Parts | AsyncIterable<string | Uint8Array>,
): AsyncIterable<Uint8Array> {
  const encoder = new TextEncoder();
  let text = '';
  for await (const part of parts) {
    const isText = typeof part === 'string';
    if (isText) text += part;
    if (text.length > (isText ? CHARACTERS_PER_PIECE : 0)) {
      yield encoder.encode(text);
      text = '';
    }
    if (!isText) yield part;
  }
  yield encoder.encode(text);
}
