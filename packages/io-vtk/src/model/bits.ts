import { allocateTypedArray } from '@meshwright/arrays';
import { type TypedArray, UInt8 } from '@meshwright/types';

// VTK packs bits from the top of each byte.

/** The first `count` bits of `bytes`, as a byte each. */
export function unpackBits(bytes: Uint8Array, count: number): Uint8Array {
  const bits = allocateTypedArray(UInt8, count);
  for (let at = 0; at < count; at++) bits[at] = (bytes[at >>> 3] >> (7 - (at & 7))) & 1;
  return bits;
}

/** A bit for each of `values`, set where it is not 0. */
export function packBits(values: TypedArray): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(values.length / 8));
  for (let at = 0; at < values.length; at++) if (values[at]) bytes[at >>> 3] |= 0x80 >> (at & 7);
  return bytes;
}
