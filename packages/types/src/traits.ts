import type { ScalarType } from './scalar.js';
import { type UnknownVecType, type ValueType, vec, type VecType } from './vec.js';

/** The type one level down in `T`. A scalar type is its own component. */
export type ComponentType<T extends ValueType> = T extends UnknownVecType ? T['component'] : T;

/** The number of components in `T`, one level down. */
export type ComponentCount<T extends ValueType> = T extends UnknownVecType ? T['length'] : 1;

/** `T` with components of type `C`. */
export type WithComponentType<T extends ValueType, C extends ValueType> = T extends UnknownVecType
  ? VecType<C, T['length']>
  : C;

/** The type with the nesting of `T` and the numbers of `S`. */
export type WithScalarType<T extends ValueType, S extends ScalarType> = T extends ScalarType
  ? S
  : UnknownVecType extends T
    ? UnknownVecType
    : T extends UnknownVecType
      ? VecType<WithScalarType<T['component'], S>, T['length']>
      : never;

/** The type one level down in `type`. The one at the bottom of any nesting is `type.scalar`. */
export function componentType<T extends ValueType>(type: T): ComponentType<T>;
export function componentType(type: ValueType): ValueType {
  return type.kind === 'vec' ? type.component : type;
}

/** The number of components one level down. Through any nesting, it is `type.width`. */
export function componentCount<T extends ValueType>(type: T): ComponentCount<T>;
export function componentCount(type: ValueType): number {
  return type.kind === 'vec' ? type.length : 1;
}

/** The type with as many components as `type`, each of type `component`. */
export function withComponent<T extends ValueType, C extends ValueType>(
  type: T,
  component: C,
): WithComponentType<T, C>;
export function withComponent(type: ValueType, component: ValueType): ValueType {
  return type.kind === 'vec' ? vec(component, type.length) : component;
}

/** The type with the nesting of `type` and the numbers of `scalar`. */
export function withScalar<T extends ValueType, S extends ScalarType>(
  type: T,
  scalar: S,
): WithScalarType<T, S>;
export function withScalar(type: ValueType, scalar: ScalarType): ValueType {
  return type.kind === 'vec' ? vec(withScalar(type.component, scalar), type.length) : scalar;
}
