import { allocateShared, type Memory } from '@meshwright/arrays/internal';
import { logCategories } from '@meshwright/log';
import type { TypedArray } from '@meshwright/types';

/** The shared copies of callers' own arrays, for each scope in which those do not change. */
const copies = new WeakMap<object, WeakMap<Memory, TypedArray>>();

export function isShared({ array }: Memory): boolean {
  return array.buffer[Symbol.toStringTag] === 'SharedArrayBuffer';
}

/** The numbers of `memory` where workers can reach them: its own if it is shared, or else a copy. */
export function sharedArray(memory: Memory, scope: object = {}): TypedArray {
  if (isShared(memory)) return memory.array;
  const inScope = copies.get(scope) ?? new WeakMap<Memory, TypedArray>();
  let copy = inScope.get(memory);
  if (!copy) {
    const { array, type } = memory;
    logCategories.dataMovement.log(() => `Copying ${array.byteLength} bytes to shared memory.`);
    copy = new type.Array(allocateShared(array.byteLength));
    copy.set(array as never);
    copies.set(scope, inScope.set(memory, copy));
  }
  return copy;
}

/** Drops the copy of a memory that is about to change. */
export function forgetCopy(memory: Memory, scope: object = {}): void {
  copies.get(scope)?.delete(memory);
}
