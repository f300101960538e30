import { DataError, type Value, type ValueType } from '@meshwright/types';
import type { ArrayHandle } from './array-handle.js';

/** Lists of different lengths, one after another in `values`. A worklet takes one through `listIn`. */
export class ListArray<T extends ValueType = ValueType> {
  readonly kind = 'list-array';
  /** The number of lists. */
  readonly length: number;

  /** @param offsets - Where each list starts in `values`, and last, where they all end. */
  constructor(
    readonly values: ArrayHandle<T>,
    readonly offsets: ArrayHandle,
  ) {
    if (offsets.type.kind !== 'scalar' || offsets.type.isFloat || offsets.length === 0) {
      throw new DataError(
        `Offsets are one or more single integers, not ${offsets.length} of ${offsets.type.name}.`,
      );
    }
    this.length = offsets.length - 1;
  }

  /** A copy of the list at `index`. */
  get(index: number): Value<T>[] {
    const [start, end] = [Number(this.offsets.get(index)), Number(this.offsets.get(index + 1))];
    return Array.from({ length: end - start }, (_, n) => this.values.get(start + n));
  }

  /** The lists, in order. */
  *[Symbol.iterator](): IterableIterator<Value<T>[]> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }
}
