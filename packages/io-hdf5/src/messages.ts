// The header messages that are written, each as its bytes.
import type { ScalarType } from '@meshwright/types';
import {
  Dataspace,
  FLOAT_BITS,
  LinkFlag,
  LIST_ATTRIBUTE,
  Message,
  Storage,
  TypeClass,
} from './layout.js';

const CONSTANT = 1;
const UTF8 = 1;
const ORDER_TRACKED_AND_INDEXED = 3;
/** Room is made late, and a fill value is written only if there is one. */
const DEFAULT_FILLING = 0x0a;
/** The library moves the links of a larger group out of its header, unless the group says otherwise. */
const USUAL_MOST_LINKS = 8;

export const NO_ADDRESS = Array<number>(8).fill(0xff);

/** An unsigned little-endian integer. */
export function uint(value: number, size: number): number[] {
  const bytes: number[] = [];
  for (let rest = value; bytes.length < size; rest = Math.floor(rest / 256)) bytes.push(rest % 256);
  return bytes;
}

export function ascii(text: string): number[] {
  return Array.from(text, (character) => character.charCodeAt(0));
}

function message(kind: number, body: readonly number[], flags = 0): number[] {
  return [kind, ...uint(body.length, 2), flags].concat(body);
}

function datatype(kind: number, flags: number, size: number, properties: number[] = []): number[] {
  return [0x10 | kind, ...uint(flags, 3), ...uint(size, 4), ...properties];
}

export function numberType({
  bytes,
  isFloat,
  isSigned,
}: Pick<ScalarType, 'bytes' | 'isFloat' | 'isSigned'>): number[] {
  const allBits = [...uint(0, 2), ...uint(8 * bytes, 2)];
  if (!isFloat) return datatype(TypeClass.integer, isSigned ? 8 : 0, bytes, allBits);
  const [exponent, mantissa] = FLOAT_BITS[bytes]!;
  const [leadingOneImplied, signBit] = [0x20, (8 * bytes - 1) << 8];
  const parts = [mantissa, exponent, 0, mantissa, ...uint(2 ** (exponent - 1) - 1, 4)];
  return datatype(TypeClass.float, leadingOneImplied | signBit, bytes, [...allBits, ...parts]);
}

export const CHARACTER_TYPE = /* @__PURE__ */ datatype(TypeClass.string, 0, 1);
export const EMPTY_TYPE = /* @__PURE__ */ datatype(TypeClass.opaque, 0, 1);

function dataspace(count: number | null): number[] {
  return count === null
    ? [2, 0, 0, Dataspace.null]
    : [2, 1, 0, Dataspace.simple, ...uint(count, 8)];
}

/** A dataset of `count` values, or with a null dataspace, whose `size` bytes lie at `address`. */
export function datasetMessages(
  type: number[],
  count: number | null,
  address: number,
  size: number,
): number[][] {
  const place = size > 0 ? uint(address, 8) : NO_ADDRESS;
  return [
    message(Message.dataspace, dataspace(count)),
    message(Message.datatype, type, CONSTANT),
    message(Message.fillValue, [3, DEFAULT_FILLING], CONSTANT),
    message(Message.layout, [3, Storage.contiguous, ...place, ...uint(size, 8)]),
  ];
}

function listAttribute(): number[] {
  const parts = [
    ascii(`${LIST_ATTRIBUTE}\0`),
    numberType({ bytes: 4, isFloat: false, isSigned: true }),
    dataspace(1),
  ];
  const sizes = parts.flatMap((part) => uint(part.length, 2));
  return message(Message.attribute, [3, 0, ...sizes, 0, ...parts.flat(), ...uint(1, 4)]);
}

/** A group whose links lie in its header, in the order of their creation. */
export function groupMessages(
  links: readonly (readonly [name: Uint8Array, address: number])[],
  isList: boolean,
): number[][] {
  const noHeapOrIndexes = [...NO_ADDRESS, ...NO_ADDRESS, ...NO_ADDRESS];
  const limits =
    links.length > USUAL_MOST_LINKS ? [1, ...uint(0xffff, 2), ...uint(USUAL_MOST_LINKS, 2)] : [0];
  return [
    message(Message.linkInfo, [
      0,
      ORDER_TRACKED_AND_INDEXED,
      ...uint(links.length, 8),
      ...noHeapOrIndexes,
    ]),
    message(Message.groupInfo, [0, ...limits], CONSTANT),
    ...(isList ? [listAttribute()] : []),
    ...links.map(([name, address], order) => {
      const [flags, charset] = [
        1 | LinkFlag.order | LinkFlag.charset,
        name.some((byte) => byte > 0x7f) ? UTF8 : 0,
      ];
      return message(Message.link, [
        1,
        flags,
        ...uint(order, 8),
        charset,
        ...uint(name.length, 2),
        ...name,
        ...uint(address, 8),
      ]);
    }),
  ];
}
