// Typed arrays as bytes, and their types as numbers, for sending.
import { allocateTypedArray } from '@meshwright/arrays';
import { scalarTypeOf, scalarTypes, type TypedArray } from '@meshwright/types';

const TYPES = Object.values(scalarTypes);

/** A number for the type of `array`, the same on every rank. */
export function typeCodeOf(array: TypedArray): number {
  return TYPES.indexOf(scalarTypes[scalarTypeOf(array).name]);
}

export function allocateByCode(typeCode: number, length: number): TypedArray {
  return allocateTypedArray(TYPES[typeCode], length);
}

export function copyOf<A extends TypedArray>(array: A): A {
  const copy = allocateByCode(typeCodeOf(array), array.length);
  copy.set(array as never);
  return copy as A;
}

/** Views of the bytes of `array`, each of at most `limit`. An empty array has none. */
export function bytePieces(array: TypedArray, limit: number): Uint8Array[] {
  const { byteOffset, byteLength } = array;
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < byteLength; at += limit)
    pieces.push(new Uint8Array(array.buffer, byteOffset + at, Math.min(limit, byteLength - at)));
  return pieces;
}

export function bytesOf({ buffer, byteOffset, byteLength }: TypedArray): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
