import { type ArrayHandle } from '@meshwright/arrays';
import type { Field } from '@meshwright/dataset';
import type { ScalarName } from '@meshwright/types';
import { packBits } from '../../model/bits.js';
import { bytesOf, convertOrder } from '../../model/byte-order.js';
import { asciiText, type Parts, piecesOf } from '../../model/output.js';
import { textsOf } from '../../model/strings.js';
import type { Target } from '../../model/target.js';

/** How one file is written. */
export interface Style {
  readonly isBinary: boolean;
  readonly version: '4.2' | '5.1';
  readonly target: Target;
}

/** `long` and `char` are avoided, since their size and sign depend on the reader's machine. */
export const TYPE_NAMES: Record<ScalarName, string> = {
  int8: 'signed_char',
  uint8: 'unsigned_char',
  int16: 'short',
  uint16: 'unsigned_short',
  int32: 'int',
  uint32: 'unsigned_int',
  int64: 'vtktypeint64',
  uint64: 'vtktypeuint64',
  float32: 'float',
  float64: 'double',
};

const encoder = /* @__PURE__ */ new TextEncoder();

/** All but plain ASCII, and the first letter of what a reader would take for a keyword or a comment. */
const UNSAFE = /[^!#$&-~]|^(?=#|metadata|null_array|lookup_table)./giu;

/** `text` as one word, with `%20` escapes. */
export function escapeName(text: string): string {
  return text.replace(UNSAFE, (character) =>
    Array.from(
      encoder.encode(character),
      (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
    ).join(''),
  );
}

/** The numbers of an array, which start on a new line. */
export function* numberParts(values: ArrayHandle, { isBinary }: Style): Parts {
  if (!isBinary) {
    yield* asciiText(values);
    return;
  }
  for (const piece of piecesOf(values)) {
    const bytes = bytesOf(piece).slice();
    convertOrder(bytes, values.type.scalar.bytes, 'BigEndian');
    yield bytes;
  }
  yield '\n';
}

/** A binary string's length, in 1, 2 or 4 bytes whose top two bits say how many. */
function lengthPrefix(length: number): number[] {
  if (length < 1 << 6) return [0xc0 | length];
  if (length < 1 << 14) return [0x80 | (length >> 8), length & 255];
  return [0x40 | (length >> 24), (length >> 16) & 255, (length >> 8) & 255, length & 255];
}

function* binaryStrings(field: Field): Parts {
  let bytes: number[] = [];
  for (const text of textsOf(field)) {
    const encoded = encoder.encode(text);
    bytes.push(...lengthPrefix(encoded.length));
    for (const byte of encoded) bytes.push(byte);
    if (bytes.length < 1 << 16) continue;
    yield Uint8Array.from(bytes);
    bytes = [];
  }
  yield Uint8Array.from(bytes);
}

/** The name of a field's type. */
export function typeNameOf({ values, strings, bits }: Field): string {
  if (strings) return 'string';
  return bits ? 'bit' : TYPE_NAMES[values.type.scalar.name];
}

/** The values of a field, whether numbers, bits or strings. */
export function* valueParts(field: Field, style: Style): Parts {
  if (field.strings) {
    if (style.isBinary) yield* binaryStrings(field);
    else for (const text of textsOf(field)) yield `${escapeName(text)}\n`;
    yield '\n';
  } else if (field.bits && style.isBinary) {
    yield* [packBits(field.values.toTypedArray()), '\n'];
  } else {
    yield* numberParts(field.values, style);
  }
}
