import { DataError, type TypedArrays, type Value, type ValueType } from '@meshwright/types';
import { nest } from '@meshwright/types/internal';
import { checkedNumbers } from './handles/checks.js';
import {
  componentReader,
  componentWriter,
  type Reader,
  valueWriter,
  type Writer,
} from './host-access.js';
import { interleave } from './interleave.js';
import { memoriesOf } from './memory/residence.js';
import type { Storage } from './storage.js';

/**
 * Values of one type, described apart from where they lie. Any handle works as a worklet argument
 * without being copied. Make one with {@link wrapArray}, {@link allocateArray} or their kin.
 */
export interface ArrayHandle<T extends ValueType = ValueType> {
  readonly kind: 'array';
  readonly type: T;
  /** The number of values. A Vec counts as one. */
  readonly length: number;
  /** @internal Where the values lie. */
  readonly storage: Storage;
  /** The value at `index`. For many values, a worklet or {@link toTypedArray} is faster. */
  get(index: number): Value<T>;
  /** Stores `value` at `index`. Computed arrays refuse. */
  set(index: number, value: Value<T>): void;
  /**
   * All the numbers, interleaved. If they are stored that way this is a view of the array's own
   * memory, and otherwise a copy.
   */
  toTypedArray(): TypedArrays[T['scalar']['name']];
  /** Brings back what a GPU has computed, so that `get` and {@link toTypedArray} can read it. */
  toHost(): Promise<this>;
  /** The values at `indices`, wherever the array is. A stored array is not brought back for it. */
  fetch(...indices: number[]): Promise<Value<T>[]>;
  /** Says that you changed the numbers through a typed array, so that a GPU drops its copy. */
  changed(): void;
  /** Frees the array's memory on a GPU, after bringing back what only the GPU has. */
  releaseDevice(): Promise<void>;
  /**
   * Lets go of all the memory behind the array now, rather than when it is garbage collected. This
   * and every other handle on that memory can no longer be read.
   */
  release(): void;
  /** The values, in order. */
  [Symbol.iterator](): IterableIterator<Value<T>>;
}

/** Private fields would tie the public type to one copy of this package, so that is an interface. */
export class Handle<T extends ValueType> implements ArrayHandle<T> {
  readonly kind = 'array';
  #readers: Reader[] | undefined;
  #writers: Writer[] | undefined;

  constructor(
    readonly type: T,
    readonly length: number,
    readonly storage: Storage,
  ) {}

  get(index: number): Value<T> {
    this.#check(index);
    const readers = (this.#readers ??= this.#forEachComponent(componentReader));
    return nest(this.type, (c) => readers[c](index));
  }

  set(index: number, value: Value<T>): void {
    this.#check(index);
    const writers = (this.#writers ??= this.#forEachComponent(componentWriter));
    const numbers = checkedNumbers(this.type, value);
    const writeWhole = valueWriter(this);
    if (writeWhole) writeWhole(index, numbers);
    else writers.forEach((write, c) => write(index, numbers[c]));
  }

  toTypedArray(): TypedArrays[T['scalar']['name']] {
    return interleave(this) as TypedArrays[T['scalar']['name']];
  }

  async toHost(): Promise<this> {
    await Promise.all(memoriesOf(this).map((memory) => memory.toHost()));
    return this;
  }

  async fetch(...indices: number[]): Promise<Value<T>[]> {
    const { storage, type } = this;
    for (const index of indices) this.#check(index);
    if (storage.kind !== 'stored') {
      await this.toHost();
      return indices.map((index) => this.get(index));
    }
    const components = await Promise.all(
      storage.strands.map(({ memory, offset, stride }) =>
        memory.fetch(indices.map((index) => offset + index * stride)),
      ),
    );
    return indices.map((_, n) => nest(type, (c) => components[c][n]));
  }

  changed(): void {
    for (const memory of memoriesOf(this)) memory.changedOnHost();
  }

  async releaseDevice(): Promise<void> {
    (await this.toHost()).changed();
  }

  release(): void {
    for (const memory of memoriesOf(this)) memory.release();
  }

  *[Symbol.iterator](): IterableIterator<Value<T>> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }

  #forEachComponent<R>(make: (array: ArrayHandle, component: number) => R): R[] {
    return Array.from({ length: this.type.width }, (_, c) => make(this, c));
  }

  #check(index: number): void {
    if (!(Number.isInteger(index) && index >= 0 && index < this.length)) {
      throw new DataError(`Index ${index} is outside an array of ${this.length} values.`);
    }
  }
}

/** Recognises array handles, also those from another copy of this package. */
export function isArrayHandle(value: unknown): value is ArrayHandle {
  return (value as Partial<ArrayHandle> | null | undefined)?.kind === 'array';
}
