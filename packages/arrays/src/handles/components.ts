import {
  commonScalarType,
  DataError,
  type ScalarType,
  type ValueType,
  vec,
  type VecType,
  withScalar,
  type WithScalarType,
} from '@meshwright/types';
import { type ArrayHandle, Handle } from '../array-handle.js';
import type { ComponentOf } from '../storage.js';
import { sharedLength } from './checks.js';

/** Joins components into values of `type`, as a plain stored array where they all are stored. */
function fromComponents<T extends ValueType>(type: T, components: ComponentOf[]): ArrayHandle<T> {
  const length = sharedLength(components.map(({ source }) => source));
  const strands = components.flatMap(({ source: { storage }, component }) =>
    storage.kind === 'stored' ? [storage.strands[component]] : [],
  );
  return strands.length === components.length
    ? new Handle(type, length, { kind: 'stored', strands })
    : new Handle(type, length, { kind: 'composite', components });
}

/** One of the numbers in each value of `source`, counted through any nesting. It is writable. */
export function componentArray<T extends ValueType>(
  source: ArrayHandle<T>,
  component: number,
): ArrayHandle<T['scalar']> {
  if (!(Number.isInteger(component) && component >= 0 && component < source.type.width)) {
    throw new DataError(`A ${source.type.name} has no component ${component}.`);
  }
  return fromComponents(source.type.scalar, [{ source, component }]);
}

/**
 * Vecs whose components come from several arrays, in the smallest type that holds them all.
 *
 * @example
 * const points = compositeArray([wrapArray(x), wrapArray(y), wrapArray(z)]);
 */
export function compositeArray(sources: readonly ArrayHandle[]): ArrayHandle<VecType<ScalarType>> {
  const scalar = commonScalarType(sources.map((source) => source.type.scalar));
  const components = sources
    .map((source): ArrayHandle => castArray(source, scalar))
    .flatMap((source) =>
      Array.from({ length: source.type.width }, (_, component) => ({ source, component })),
    );
  return fromComponents(vec(scalar, components.length), components);
}

/** The values of `source` with their numbers converted to `scalar`, when read and when written. */
export function castArray<T extends ValueType, S extends ScalarType>(
  source: ArrayHandle<T>,
  scalar: S,
): ArrayHandle<WithScalarType<T, S>>;
export function castArray(source: ArrayHandle, scalar: ScalarType): ArrayHandle {
  if (source.type.scalar.name === scalar.name) return source;
  return new Handle(withScalar(source.type, scalar), source.length, { kind: 'cast', source });
}

/** Each `size` consecutive values of `source` as one Vec. It is writable. */
export function groupedArray<T extends ValueType, const N extends number>(
  source: ArrayHandle<T>,
  size: N,
): ArrayHandle<VecType<T, N>> {
  const type = vec(source.type, size);
  if (source.length % size !== 0) {
    throw new DataError(`${source.length} values do not make whole groups of ${size}.`);
  }
  const { storage } = source;
  const length = source.length / size;
  if (storage.kind !== 'stored') return new Handle(type, length, { kind: 'group', source });
  const strands = Array.from({ length: size }, (_, member) =>
    storage.strands.map(({ memory, offset, stride }) => ({
      memory,
      offset: offset + member * stride,
      stride: stride * size,
    })),
  );
  return new Handle(type, length, { kind: 'stored', strands: strands.flat() });
}
