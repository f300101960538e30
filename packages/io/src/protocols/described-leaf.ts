import { allocateTypedArray } from '@meshwright/arrays';
import type { TreeCursor } from '@meshwright/blueprint/internal';
import { type ScalarType, scalarTypes, type TypedArray, UInt8 } from '@meshwright/types';
import { bytesOf } from './byte-pieces.js';
import { decodeText } from '../text/index.js';

/** Conduit also takes C's names, as they are on the 64-bit systems that simulations run on. */
const C_NAMES = {
  char: 'int8',
  signed_char: 'int8',
  short: 'int16',
  int: 'int32',
  long: 'int64',
  long_long: 'int64',
  index_t: 'int64',
  unsigned_char: 'uint8',
  unsigned_short: 'uint16',
  unsigned_int: 'uint32',
  unsigned_long: 'uint64',
  unsigned_long_long: 'uint64',
  float: 'float32',
  double: 'float64',
} as const;

const TYPES = /* @__PURE__ */ new Map<string, ScalarType>([
  ...Object.entries(scalarTypes),
  ...Object.entries(C_NAMES).map(([name, same]) => [name, scalarTypes[same]] as const),
  ['char8_str', UInt8],
]);

/** A leaf as a Conduit schema describes it: its type, and where its numbers lie among some bytes. */
export interface DescribedLeaf {
  readonly type: ScalarType;
  readonly isText: boolean;
  readonly count: number;
  readonly offset: number;
  readonly stride: number;
  readonly isBigEndian: boolean;
  /** The position after its last byte. */
  readonly end: number;
}

/** Whether a node of a schema describes a leaf. A child that is merely called `dtype` is no text. */
export function describesLeaf(node: TreeCursor): boolean {
  return typeof node.child('dtype').tree === 'string';
}

/**
 * Reads the description at `node`, which may be a type's name alone. An empty node gives `null`.
 *
 * @param next - Where the leaf starts if it has no `offset`.
 */
export function readDescription(node: TreeCursor, next = 0): DescribedLeaf | null {
  const nameNode = typeof node.tree === 'string' ? node : node.child('dtype');
  if (nameNode.string() === 'empty') return null;
  const name = nameNode.choice([...TYPES.keys()]);
  const type = TYPES.get(name)!;
  const count =
    (node.child('number_of_elements').optional ?? node.child('length').optional)?.count() ?? 1;
  const [offset, stride] = [
    node.child('offset').optional?.count() ?? next,
    node.child('stride').optional?.count() ?? type.bytes,
  ];
  const size = node.child('element_bytes');
  if (count > 0 && size.optional && size.count() !== type.bytes)
    throw size.expected(`${type.bytes}, the size of ${name}`);
  if (count > 1 && stride < type.bytes)
    throw node.child('stride').expected(`${type.bytes} or more`);
  const isBigEndian =
    node.child('endianness').optional?.choice(['little', 'big', 'default']) === 'big';
  const end = count === 0 ? offset : offset + (count - 1) * stride + type.bytes;
  return { type, isText: name === 'char8_str', count, offset, stride, isBigEndian, end };
}

/** Refuses a leaf that does not lie within `size` bytes. */
export function checkExtent(node: TreeCursor, { count, end }: DescribedLeaf, size: number): void {
  if (count === 0 || end <= size) return;
  throw node.error(
    `The values end at byte ${end}, but there are ${size} bytes, so the data may be cut off.`,
  );
}

/** Turns each number of `size` bytes round, in place. */
function swapBytes(bytes: Uint8Array, size: number): void {
  for (let at = 0; at < bytes.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** A C string, which ends at its first NUL. */
export function decodeCString(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeText(end < 0 ? bytes : bytes.subarray(0, end));
}

/** The values of a leaf, from bytes that need not be aligned. `readInto` fetches some of them. */
export function readDescribed(
  { type, isText, count, offset, stride, isBigEndian }: Omit<DescribedLeaf, 'end'>,
  readInto: (target: Uint8Array, offset: number) => unknown,
): TypedArray | string {
  const numbers = allocateTypedArray(type, count);
  const size = type.bytes;
  let from = offset;
  for (const bytes of bytesOf(numbers)) {
    const length = bytes.length / size;
    if (length === 1 || stride === size) {
      readInto(bytes, from);
    } else {
      const span = allocateTypedArray(UInt8, (length - 1) * stride + size);
      readInto(span, from);
      for (let n = 0; n < length; n++) {
        for (let byte = 0; byte < size; byte++) bytes[n * size + byte] = span[n * stride + byte];
      }
    }
    if (isBigEndian) swapBytes(bytes, size);
    from += length * stride;
  }
  return isText ? decodeCString(numbers as Uint8Array) : numbers;
}
