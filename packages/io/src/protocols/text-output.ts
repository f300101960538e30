import { scalarTypeOf, type TypedArray } from '@meshwright/types';

const NUMBERS_PER_PIECE = 1 << 13;
const CHARACTERS_PER_PIECE = 1 << 18;

/** The shortest text that reads back as `value`, and as a float. Conduit quotes the non-finite. */
function formatFloat(value: number): string {
  if (Number.isNaN(value)) return '"nan"';
  if (!Number.isFinite(value)) return value > 0 ? '"inf"' : '"-inf"';
  const text = Object.is(value, -0) ? '-0' : String(value);
  if (text.includes('.')) return text;
  return text.includes('e') ? text.replace('e', '.0e') : `${text}.0`;
}

/**
 * `numbers` as both JSON and YAML write them, in pieces. A single finite number has no brackets,
 * unless it is `inList`, where it would be read as part of one array with its neighbours.
 */
export function* formatNumbers(numbers: TypedArray, inList: boolean): Generator<string, void> {
  const bare = numbers.length === 1 && !inList && Number.isFinite(Number(numbers[0]));
  const { isFloat } = scalarTypeOf(numbers);
  if (!bare) yield '[';
  for (let at = 0; at < numbers.length; at += NUMBERS_PER_PIECE) {
    const piece = numbers.subarray(at, at + NUMBERS_PER_PIECE);
    const words = isFloat ? Array.from(piece as Float64Array, formatFloat) : piece;
    yield (at > 0 ? ', ' : '') + words.join(', ');
  }
  if (!bare) yield ']';
}

/** Small pieces of text as UTF-8, in pieces of a size that is worth writing. */
export function* encodeText(pieces: Iterable<string>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHARACTERS_PER_PIECE) continue;
    yield encoder.encode(text);
    text = '';
  }
  yield encoder.encode(text);
}
