import {
  DataError,
  type ScalarNameOf,
  type ScalarType,
  scalarTypeOf,
  type TypedArray,
  type Value,
  type ValueType,
  type VecType,
} from '@meshwright/types';
import { converterTo, flatten, isTypedArray, typeOfWidth } from '@meshwright/types/internal';
import { type ArrayHandle, Handle } from '../array-handle.js';
import { interleavedCopy } from '../interleave.js';
import { allocateTypedArray } from '../memory/allocate.js';
import { HeldMemory, type Memory } from '../memory/memory.js';
import { checkBlock, checkedLength } from './checks.js';

/** The type of values made of `N` elements of the typed array `A`. */
export type ElementsOf<A extends TypedArray, N extends number> = number extends N
  ? ValueType
  : N extends 1
    ? ScalarType<ScalarNameOf<A>>
    : VecType<ScalarType<ScalarNameOf<A>>, N>;

function inMemory<T extends ValueType>(
  type: T,
  length: number,
  memory: Memory,
  offset = 0,
  stride = type.width,
): ArrayHandle<T> {
  const strands = Array.from({ length: type.width }, (_, c) => ({
    memory,
    offset: offset + c,
    stride,
  }));
  return new Handle(type, checkedLength(length), { kind: 'stored', strands });
}

function typeIn(array: TypedArray, components: number): ValueType {
  if (!isTypedArray(array)) {
    throw new DataError('Expected a typed array. For a plain array, use arrayFrom(type, values).');
  }
  return typeOfWidth(scalarTypeOf(array), components);
}

/**
 * A handle on interleaved numbers. Nothing is copied, so changes to `array` show in the handle.
 *
 * @example
 * const points = wrapArray(new Float32Array([0, 0, 0, 1, 0, 0]), 3);
 */
export function wrapArray<A extends TypedArray, const N extends number = 1>(
  array: A,
  components: N = 1 as N,
): ArrayHandle<ElementsOf<A, N>> {
  const type = typeIn(array, components) as ElementsOf<A, N>;
  if (array.length % components !== 0) {
    throw new DataError(
      `${array.length} numbers do not make whole values of ${components} components.`,
    );
  }
  return inMemory(type, array.length / components, HeldMemory.of(array));
}

/** Where the values of a strided array lie, counted in elements of its typed array. */
export interface StridedLayout<N extends number> {
  /** The number of values. */
  readonly length: number;
  /** From one value to the next. */
  readonly stride: number;
  /** Of the first value. Default: 0. */
  readonly offset?: number;
  /** The consecutive elements that make one value. Default: 1. */
  readonly components?: N;
}

/** A handle on values that lie at regular steps in `array`. Nothing is copied. */
export function wrapStrided<A extends TypedArray, const N extends number = 1>(
  array: A,
  { length, stride, offset = 0, components = 1 as N }: StridedLayout<N>,
): ArrayHandle<ElementsOf<A, N>> {
  const type = typeIn(array, components) as ElementsOf<A, N>;
  checkBlock(offset, [checkedLength(length), components], [stride, 1], array.length);
  return inMemory(type, length, HeldMemory.of(array), offset, stride);
}

/** A new array of zeros, interleaved. */
export function allocateArray<T extends ValueType>(type: T, length: number): ArrayHandle<T> {
  return inMemory(type, length, new HeldMemory(type.scalar, length * type.width));
}

/** A new array that holds `values`. */
export function arrayFrom<T extends ValueType>(
  type: T,
  values: Iterable<Value<T>>,
): ArrayHandle<T> {
  const list = [...values];
  const numbers = allocateTypedArray(type.scalar, list.length * type.width);
  const convert = converterTo(type.scalar);
  list.forEach((value, index) => {
    const flat = flatten(value);
    if (flat.length !== type.width) {
      throw new DataError(
        `Value ${index} has ${flat.length} numbers, but a ${type.name} has ${type.width}.`,
      );
    }
    flat.forEach((number, c) => (numbers[index * type.width + c] = convert(number)));
  });
  return inMemory(type, list.length, HeldMemory.of(numbers));
}

/** The values of `array` in new, interleaved memory. */
export function copyArray<T extends ValueType>(array: ArrayHandle<T>): ArrayHandle<T> {
  return inMemory(array.type, array.length, HeldMemory.of(interleavedCopy(array)));
}
