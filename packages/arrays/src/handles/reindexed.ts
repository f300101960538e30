import { DataError, type ValueType } from '@meshwright/types';
import { type ArrayHandle, Handle } from '../array-handle.js';
import { checkBlock, checkedLength } from './checks.js';

/** A block inside an N-dimensional array. The first axis varies fastest in the result. */
export interface ArrayWindow {
  /** The number of entries along each axis of the block. */
  readonly shape: readonly number[];
  /** How far apart neighbours along each axis lie in the source. */
  readonly strides: readonly number[];
  /** The block's first entry along each axis. Default: 0. */
  readonly offsets?: readonly number[];
}

/** A block of `source`, such as a grid without its ghost layers. It is writable. */
export function windowArray<T extends ValueType>(
  source: ArrayHandle<T>,
  { shape, strides, offsets = [] }: ArrayWindow,
): ArrayHandle<T> {
  const start = offsets.reduce((sum, offset, axis) => sum + offset * strides[axis], 0);
  const length = checkedLength(shape.map(checkedLength).reduce((a, b) => a * b, 1));
  checkBlock(start, shape, strides, source.length);
  const { storage, type } = source;
  if (storage.kind === 'stored' && shape.length === 1) {
    const strands = storage.strands.map(({ memory, offset, stride }) => ({
      memory,
      offset: offset + start * stride,
      stride: stride * strides[0],
    }));
    return new Handle(type, length, { kind: 'stored', strands });
  }
  return new Handle(type, length, { kind: 'window', source, start, shape, strides });
}

/** The `length` values of `source` from `start` on; by default, all the rest. It is writable. */
export function viewArray<T extends ValueType>(
  source: ArrayHandle<T>,
  start: number,
  length = source.length - start,
): ArrayHandle<T> {
  if (start === 0 && length === source.length) return source;
  return windowArray(source, { shape: [length], strides: [1], offsets: [start] });
}

/** The values of `source` at `indices`, which must all be in range. It is writable. */
export function permutedArray<T extends ValueType>(
  source: ArrayHandle<T>,
  indices: ArrayHandle,
): ArrayHandle<T> {
  if (indices.type.width !== 1 || indices.type.scalar.isFloat) {
    throw new DataError(`Indices are single integers, not ${indices.type.name}.`);
  }
  return new Handle(source.type, indices.length, { kind: 'permutation', source, indices });
}

/** Arrays of one type, end to end. It is writable. */
export function concatenatedArray<T extends ValueType>(
  parts: readonly ArrayHandle<T>[],
): ArrayHandle<T> {
  const types = new Set(parts.map((part) => part.type.name));
  if (types.size !== 1) {
    throw new DataError(`Expected arrays of one type, but found [${[...types].join(', ')}].`);
  }
  if (parts.length === 1) return parts[0];
  const length = checkedLength(parts.reduce((sum, part) => sum + part.length, 0));
  return new Handle(parts[0].type, length, { kind: 'concatenation', parts });
}
