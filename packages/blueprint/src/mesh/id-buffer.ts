import { allocateTypedArray } from '@meshwright/arrays';
import { Id, LimitError, MAX_ID } from '@meshwright/types';

export function allocateIds(count: number): Int32Array {
  if (count > MAX_ID) {
    throw new LimitError(`A partition holds at most ${MAX_ID} connectivity entries, not ${count}.`);
  }
  return allocateTypedArray(Id, count);
}

/** A list of ids whose final length is not known. */
export class IdBuffer {
  length = 0;
  #ids = allocateIds(64);

  push(id: number): void {
    if (this.length === this.#ids.length) {
      const grown = allocateIds(Math.max(Math.min(2 * this.length, MAX_ID), this.length + 1));
      grown.set(this.#ids);
      this.#ids = grown;
    }
    this.#ids[this.length++] = id;
  }

  /** The ids so far, not copied. */
  get ids(): Int32Array {
    return this.#ids.subarray(0, this.length);
  }
}
