import { type ScalarType, scalarTypeOf, type TypedArray } from '@meshwright/types';
import { allocateTypedArray } from './allocate.js';

/** A run of numbers of one type. Array handles describe values in it; devices read and write it. */
export class Memory {
  #array: TypedArray | undefined;

  /** Zeroed memory, which takes no room until it is first used. */
  constructor(
    readonly type: ScalarType,
    readonly length: number,
  ) {}

  /** The memory that `array` is. Nothing is copied. */
  static of(array: TypedArray): Memory {
    const memory = new Memory(scalarTypeOf(array), array.length);
    // A clamped array would store by other rules than the rest of its type.
    const clamped = (array[Symbol.toStringTag] as string) === 'Uint8ClampedArray';
    memory.#array = clamped ? new Uint8Array(array.buffer, array.byteOffset, array.length) : array;
    return memory;
  }

  /** The numbers. */
  get array(): TypedArray {
    return (this.#array ??= allocateTypedArray(this.type, this.length));
  }
}
