// Working with an array whose type is known only at run time, such as a field's values.
import { logger } from '@meshwright/log';
import {
  DataError,
  type ScalarName,
  type ScalarType,
  type UnknownVecType,
  type ValueType,
} from '@meshwright/types';
import { convertsExactly } from '@meshwright/types/internal';
import { type ArrayHandle, Handle } from './array-handle.js';
import { castArray, componentArray, compositeArray } from './handles/components.js';
import { copyArray } from './handles/stored.js';
import { interleavedView } from './interleave.js';
import type { Storage } from './storage.js';

const log = logger('arrays');

/** Whether `array` holds exactly `type`, and has the given kind of storage if one is named. */
export function isArrayOf<T extends ValueType>(
  array: ArrayHandle,
  type: T,
  storage?: Storage['kind'],
): array is ArrayHandle<T> {
  return array.type.name === type.name && array.storage.kind === (storage ?? array.storage.kind);
}

/** `array` itself with its static type narrowed. Any other type is an error. */
export function asArrayOf<T extends ValueType>(array: ArrayHandle, type: T): ArrayHandle<T> {
  if (isArrayOf(array, type)) return array;
  throw new DataError(`Expected an array of ${type.name}, but found one of ${array.type.name}.`);
}

/**
 * The values of `array` as `type`, which has as many numbers, without a copy. It warns if that type
 * cannot hold every value of the array's own.
 */
export function viewArrayAs<T extends ValueType>(array: ArrayHandle, type: T): ArrayHandle<T> {
  if (array.type.width !== type.width)
    throw new DataError(`An array of ${array.type.name} cannot be seen as ${type.name}.`);
  if (!convertsExactly(array.type.scalar, type.scalar)) {
    log.warning(
      `An array of ${array.type.name} is seen as ${type.name}, which may change its values.`,
    );
  }
  const cast: ArrayHandle = castArray(array, type.scalar);
  if (isArrayOf(cast, type)) return cast;
  const flat = type.width === 1 ? componentArray(cast, 0) : compositeArray([cast]);
  return new Handle(type, array.length, flat.storage);
}

/** `array` as interleaved values of `type` in memory: itself if it is that already, or else a copy. */
export function interleavedArray<T extends ValueType>(array: ArrayHandle, type: T): ArrayHandle<T>;
export function interleavedArray<T extends ValueType>(array: ArrayHandle<T>): ArrayHandle<T>;
export function interleavedArray(array: ArrayHandle, type = array.type): ArrayHandle {
  const view = viewArrayAs(array, type);
  return interleavedView(view) ? view : copyArray(view);
}

/** A function for each type that an array may have: by the name of a scalar type, `vec`, or `otherwise`. */
export type ArrayCases<R> = {
  readonly [N in ScalarName]?: (array: ArrayHandle<ScalarType<N>>) => R;
} & {
  /** For an array of Vecs. */
  readonly vec?: (array: ArrayHandle<UnknownVecType>) => R;
  /** For an array that no other case takes. */
  readonly otherwise?: (array: ArrayHandle) => R;
};

/**
 * Calls the one of `cases` that fits the array's type.
 *
 * @example
 * const first = matchArray(ids, { int64: (a) => a.get(0), int32: (a) => BigInt(a.get(0)) });
 */
export function matchArray<R>(array: ArrayHandle, cases: ArrayCases<R>): R {
  const { type } = array;
  const found = cases[type.kind === 'vec' ? 'vec' : type.name] ?? cases.otherwise;
  if (found) return (found as (array: ArrayHandle) => R)(array);
  throw new DataError(
    `Expected an array of ${Object.keys(cases).join(' or ')}, but found one of ${type.name}.`,
  );
}
