import {
  DataError,
  LimitError,
  MAX_ID,
  type Scalar,
  type Value,
  type ValueType,
} from '@meshwright/types';
import { flatten } from '@meshwright/types/internal';
import type { ArrayHandle } from '../array-handle.js';

/** Returns `length` if an array can have it. */
export function checkedLength(length: number): number {
  if (!Number.isInteger(length) || length < 0) {
    throw new DataError(`An array's length is a whole number, 0 or more, not ${length}.`);
  }
  if (length > MAX_ID)
    throw new LimitError(`An array holds at most ${MAX_ID} values, not ${length}.`);
  return length;
}

/** Checks that a block of `shape`, laid out from `start` by `strides`, lies within `available`. */
export function checkBlock(
  start: number,
  shape: readonly number[],
  strides: readonly number[],
  available: number,
): void {
  if (![start, ...strides].every(Number.isInteger) || strides.length !== shape.length) {
    throw new DataError('Offsets and strides are whole numbers, one for each axis.');
  }
  if (shape.includes(0)) return;
  const reaches = shape.map((count, axis) => (count - 1) * strides[axis]);
  const first = reaches.reduce((sum, reach) => sum + Math.min(reach, 0), start);
  const last = reaches.reduce((sum, reach) => sum + Math.max(reach, 0), start);
  if (first < 0 || last >= available) {
    throw new DataError(`Entries ${first} to ${last} are wanted from an array of ${available}.`);
  }
}

/** The one length that all `arrays` have. */
export function sharedLength(arrays: readonly Pick<ArrayHandle, 'length'>[]): number {
  const lengths = new Set(arrays.map((array) => array.length));
  if (lengths.size !== 1) {
    throw new DataError(`Expected arrays of one length, but found [${[...lengths].join(', ')}].`);
  }
  return arrays[0].length;
}

/** The numbers in `value`, if they are as many as a `type` has. */
export function checkedNumbers<T extends ValueType>(type: T, value: Value<T>): Scalar[] {
  const numbers = flatten(value);
  if (numbers.length !== type.width) {
    throw new DataError(`A ${type.name} has ${type.width} numbers, not ${numbers.length}.`);
  }
  return numbers;
}
