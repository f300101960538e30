import { allocateTypedArray } from '@meshwright/arrays';
import { Id, MAX_ID } from '@meshwright/types';

/** Whether `numbers` are `first`, and then each `step` more than the last. */
export function isRun(numbers: Int32Array, first: number, step: number): boolean {
  if (numbers.length === 0) return true;
  if (numbers[0] !== first || Math.abs(first + step * (numbers.length - 1)) > MAX_ID) return false;
  let at = 1;
  // Four at a time, for speed.
  for (const end = numbers.length - 3; at < end; at += 4) {
    const a = (numbers[at - 1] + step) | 0;
    const c = (a + 2 * step) | 0;
    const early = (numbers[at] ^ a) | (numbers[at + 1] ^ (a + step));
    if (early | (numbers[at + 2] ^ c) | (numbers[at + 3] ^ (c + step))) return false;
  }
  for (; at < numbers.length; at++) if (numbers[at] !== first + step * at) return false;
  return true;
}

/** Room for `length` ids, of which the first `count` are 0, `step`, twice `step` and so on. */
export function multiplesOf(step: number, count: number, length = count): Int32Array {
  const ids = allocateTypedArray(Id, length);
  for (let at = 0; at < count; at++) ids[at] = at * step;
  return ids;
}

/** Ids or offsets from a file, with what reading them showed. That saves passes over them later. */
export class Ids {
  #array: Int32Array | undefined;

  private constructor(
    readonly length: number,
    array: Int32Array | undefined,
    /** Given if they are 0, `step`, twice `step` and so on, as are the offsets of like cells. */
    readonly step?: number,
    /** Given if they are known to lie from 0 to below this. */
    readonly bound?: number,
  ) {
    this.#array = array;
  }

  static of(array: Int32Array, bound?: number): Ids {
    const step = array[1] > 0 && isRun(array, 0, array[1]) ? array[1] : undefined;
    return new Ids(array.length, array, step, bound);
  }

  /** Multiples of `step`, which take no memory unless their array is asked for. */
  static even(length: number, step: number): Ids {
    return new Ids(length, undefined, step);
  }

  get array(): Int32Array {
    return (this.#array ??= multiplesOf(this.step!, this.length));
  }

  get(index: number): number {
    return this.#array?.[index] ?? index * this.step!;
  }

  get last(): number {
    return this.get(this.length - 1);
  }
}
