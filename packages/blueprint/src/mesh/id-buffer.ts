import { allocateTypedArray } from '@meshwright/arrays';
import { checkFits } from '@meshwright/cells/internal';
import { Id, MAX_ID } from '@meshwright/types';

export function allocateIds(count: number): Int32Array {
  checkFits(count, 'connectivity entries');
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
