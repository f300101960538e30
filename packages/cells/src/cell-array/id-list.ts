import { allocateTypedArray } from '@meshwright/arrays';
import { Int32, Int64 } from '@meshwright/types';

/** The size of the integers in a cell array. */
export type IdBits = 32 | 64;

/** Offsets or point ids, in either size. */
export type StoredIds = Int32Array | BigInt64Array;

const WORD = 2 ** 32;

function wordsOf(array: StoredIds): Int32Array {
  return new Int32Array(array.buffer, array.byteOffset, array.byteLength / 4);
}

/**
 * A growable list of integers. 64-bit ones are read and written as two little-endian words, since
 * each `bigint` would be an allocation. Nothing is checked here.
 */
export class IdList {
  readonly bits: IdBits;
  length: number;
  #array: StoredIds;
  #words: Int32Array;

  /** Uses `array` in place. */
  constructor(array: StoredIds) {
    this.bits = array.BYTES_PER_ELEMENT === 4 ? 32 : 64;
    this.length = array.length;
    this.#array = array;
    this.#words = wordsOf(array);
  }

  static zeros(bits: IdBits, length: number): IdList {
    return new IdList(allocateTypedArray<'int32' | 'int64'>(bits === 32 ? Int32 : Int64, length));
  }

  /** The part of the memory that is in use. */
  get view(): StoredIds {
    return this.length === this.#array.length ? this.#array : this.#array.subarray(0, this.length);
  }

  get byteLength(): number {
    return this.#array.byteLength;
  }

  get(at: number): number {
    const words = this.#words;
    return this.bits === 32 ? words[at] : (words[2 * at] >>> 0) + words[2 * at + 1] * WORD;
  }

  set(at: number, value: number): void {
    if (this.bits === 32) {
      this.#words[at] = value;
    } else {
      this.#words[2 * at] = value;
      this.#words[2 * at + 1] = Math.floor(value / WORD);
    }
  }

  /** Adds `value`, for which there must be room. */
  push(value: number): void {
    this.set(this.length++, value);
  }

  /** Makes room for `count` more, at least doubling, so that a run of pushes takes linear time. */
  makeRoom(count: number): void {
    const needed = this.length + count;
    if (needed > this.#array.length) this.#reallocate(Math.max(needed, 2 * this.#array.length));
  }

  reserve(capacity: number): void {
    if (capacity > this.#array.length) this.#reallocate(capacity);
  }

  squeeze(): void {
    if (this.length < this.#array.length) this.#reallocate(this.length);
  }

  /** Whether every value is one of 32 bits. */
  fits32Bits(): boolean {
    if (this.bits === 32) return true;
    for (let at = 0; at < this.length; at++) if (this.get(at) !== (this.get(at) | 0)) return false;
    return true;
  }

  copy(bits = this.bits): IdList {
    const copy = IdList.zeros(bits, this.length);
    if (bits === this.bits) copy.#words.set(wordsOf(this.view));
    else for (let at = 0; at < this.length; at++) copy.set(at, this.get(at));
    return copy;
  }

  #reallocate(capacity: number): void {
    const next = IdList.zeros(this.bits, capacity);
    next.#words.set(wordsOf(this.view));
    [this.#array, this.#words] = [next.#array, next.#words];
  }
}
