import type { Value, ValueType } from '@meshwright/types';
import { type ArrayHandle, Handle } from '../array-handle.js';
import { checkedLength } from './checks.js';

/** What {@link transformedArray} takes. Its functions are written in the worklet subset. */
export interface ArrayTransform<From extends ValueType, To extends ValueType> {
  /** The type of the new values. */
  readonly type: To;
  /** Computes a new value from the source's. */
  readonly forward: (value: Value<From>) => NoInfer<Readonly<Value<To>>>;
  /** Makes the array writable. */
  readonly inverse?: (value: NoInfer<Value<To>>) => Readonly<Value<From>>;
}

/**
 * The values of `source`, passed through a function as they are read. Worklets compile the function
 * in, and do so again for each new function object, so define it once.
 *
 * @example
 * const celsius = transformedArray(kelvin, { type: Float32, forward: (k) => k - 273.15 });
 */
export function transformedArray<From extends ValueType, To extends ValueType>(
  source: ArrayHandle<From>,
  { type, forward, inverse }: ArrayTransform<From, To>,
): ArrayHandle<To> {
  return new Handle(type, source.length, { kind: 'transform', source, forward, inverse });
}

/** What a decorator's functions see of each of its sources. */
export type DecoratedSources<Sources extends readonly ArrayHandle[]> = {
  readonly [K in keyof Sources]: Pick<Sources[K], 'length' | 'get' | 'set'>;
};

/** What {@link decoratedArray} takes. Its functions are written in the worklet subset. */
export interface ArrayDecorator<Sources extends readonly ArrayHandle[], T extends ValueType> {
  readonly type: T;
  readonly length: number;
  /** Computes the value at `index` from the sources. */
  readonly get: (
    index: number,
    ...sources: DecoratedSources<Sources>
  ) => NoInfer<Readonly<Value<T>>>;
  /** Makes the array writable. */
  readonly set?: (
    index: number,
    value: NoInfer<Value<T>>,
    ...sources: DecoratedSources<Sources>
  ) => void;
}

/**
 * Values computed from any entries of any number of arrays. As with {@link transformedArray}, define
 * the functions once; pass numbers that vary as constant arrays among the `sources`.
 *
 * @example
 * const steps = decoratedArray([x], { type: Float64, length: x.length - 1, get: (i, x) => x.get(i + 1) - x.get(i) });
 */
export function decoratedArray<const Sources extends readonly ArrayHandle[], T extends ValueType>(
  sources: Sources,
  decorator: ArrayDecorator<Sources, T>,
): ArrayHandle<T> {
  const { get, set } = decorator as unknown as Record<string, (...args: never[]) => unknown>;
  return new Handle(decorator.type, checkedLength(decorator.length), {
    kind: 'decorator',
    sources,
    get,
    set,
  });
}
