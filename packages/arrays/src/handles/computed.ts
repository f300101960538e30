import {
  OptionError,
  commonScalarType,
  DataError,
  Float64,
  Id,
  type ScalarType,
  type Value,
  type ValueType,
  vec,
  type VecType,
} from '@meshwright/types';
import { converterTo } from '@meshwright/types/internal';
import { type ArrayHandle, Handle } from '../array-handle.js';
import { checkedLength, checkedNumbers } from './checks.js';
import { castArray } from './components.js';

/** `value`, `length` times over, in no memory. */
export function constantArray<T extends ValueType>(
  type: T,
  value: Value<T>,
  length: number,
): ArrayHandle<T> {
  const numbers = checkedNumbers(type, value).map(converterTo(type.scalar));
  return new Handle(type, checkedLength(length), { kind: 'constant', value: numbers });
}

/** `start`, `start + step`, `start + 2 * step` and so on, in no memory. */
export function countingArray<T extends ValueType>(
  type: T,
  start: Value<T>,
  step: Value<T>,
  length: number,
): ArrayHandle<T> {
  const storage = {
    kind: 'counting',
    start: checkedNumbers(type, start).map(Number),
    step: checkedNumbers(type, step).map(Number),
  } as const;
  const ends = storage.start.flatMap((first, c) => [first, first + length * storage.step[c]]);
  if (!type.scalar.isFloat && ![...ends, ...storage.step].every(Number.isSafeInteger)) {
    throw new DataError('A counting array of integers counts in whole numbers below 2^53.');
  }
  return new Handle(type, checkedLength(length), storage);
}

/** 0, 1, 2 and so on, in no memory. */
export function indexArray(length: number): ArrayHandle<typeof Id> {
  return countingArray(Id, 0, 1, length);
}

/** An output that nobody wants: a worklet's stores to it are compiled away. */
export function discardArray<T extends ValueType>(type: T, length: number): ArrayHandle<T> {
  return new Handle(type, checkedLength(length), { kind: 'discard' });
}

/** Every combination of one number from each axis, the first axis varying fastest. */
export function cartesianProduct<const Axes extends readonly ArrayHandle[]>(
  axes: Axes,
): ArrayHandle<VecType<ScalarType, Axes['length']>> {
  const wide = axes.find((axis) => axis.type.width !== 1);
  if (wide) throw new DataError(`An axis holds single numbers, not ${wide.type.name}.`);
  const scalar = commonScalarType(axes.map((axis) => axis.type.scalar));
  const length = checkedLength(axes.reduce((count, axis) => count * axis.length, 1));
  return new Handle(vec<ScalarType, Axes['length']>(scalar, axes.length), length, {
    kind: 'product',
    axes: axes.map((axis) => castArray(axis, scalar)),
  });
}

/** Evenly spaced points. Axes that are left out have one point, at 0. */
export interface UniformLayout {
  /** The number of points along each axis. */
  readonly dimensions: readonly number[];
  /** The first point. Default: 0 on each axis. */
  readonly origin?: readonly number[];
  /** From one point to the next. Default: 1 on each axis. */
  readonly spacing?: readonly number[];
  /** The precision of the coordinates. Default: `Float64`. */
  readonly precision?: ScalarType<'float32' | 'float64'>;
}

/** The points of a uniform grid, in no memory. */
export function uniformPoints({
  dimensions,
  origin = [],
  spacing = [],
  precision = Float64,
}: UniformLayout): ArrayHandle<VecType<ScalarType, 3>> {
  for (const [name, list] of Object.entries({ dimensions, origin, spacing })) {
    if (typeof list === 'object') continue;
    throw new OptionError(`Expected ${name} as a list, with a number for each axis.`);
  }
  const axis = (a: number): ArrayHandle =>
    countingArray(precision, origin[a] ?? 0, spacing[a] ?? 1, dimensions[a] ?? 1);
  return cartesianProduct([axis(0), axis(1), axis(2)]);
}

/** The axes of `points`, if it is a Cartesian product. Uniform points are one. */
export function axesOf(points: ArrayHandle): readonly ArrayHandle[] | undefined {
  return points.storage.kind === 'product' ? points.storage.axes : undefined;
}

/** The layout of `points`, if they were made as uniform points. */
export function uniformLayoutOf(points: ArrayHandle): Required<UniformLayout> | undefined {
  const axes = axesOf(points);
  const steps = axes?.flatMap(({ storage }) => (storage.kind === 'counting' ? [storage] : []));
  if (!axes || steps?.length !== axes.length || !points.type.scalar.isFloat) return undefined;
  return {
    dimensions: axes.map((axis) => axis.length),
    origin: steps.map(({ start }) => start[0]),
    spacing: steps.map(({ step }) => step[0]),
    precision: points.type.scalar as ScalarType<'float32' | 'float64'>,
  };
}
