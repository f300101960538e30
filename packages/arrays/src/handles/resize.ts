import type { Value, ValueType } from '@meshwright/types';
import type { ArrayHandle } from '../array-handle.js';
import { constantArray } from './computed.js';
import { concatenatedArray, viewArray } from './reindexed.js';
import { allocateArray, copyArray } from './stored.js';

/** A new array of zeros with the type of `array`, and its length unless another is given. */
export function allocateLike<T extends ValueType>(
  array: ArrayHandle<T>,
  length = array.length,
): ArrayHandle<T> {
  return allocateArray(array.type, length);
}

/**
 * A copy of `array`, cut short or filled up to `length`. A handle's own length never changes, so
 * the data sets and views that share it stay valid.
 */
export function resizedArray<T extends ValueType>(
  array: ArrayHandle<T>,
  length: number,
  fill: Value<T> = array.type.zero,
): ArrayHandle<T> {
  const kept = viewArray(array, 0, Math.min(length, array.length));
  return copyArray(
    concatenatedArray([kept, constantArray(array.type, fill, length - kept.length)]),
  );
}
