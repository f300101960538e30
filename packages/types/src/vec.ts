import { DataError } from './errors.js';
import type { Scalar, ScalarType } from './scalar.js';

/** A fixed-length list of values. Lengths up to 9 are checked by the type checker. */
export type Vec<V = number, N extends number = number> = number extends N
  ? V[]
  : N extends 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
    ? Tuple<V, N>
    : V[];

/** `N` values of type `V`. */
export type Tuple<V, N extends number, Built extends V[] = []> = Built['length'] extends N
  ? Built
  : Tuple<V, N, [...Built, V]>;

/** Two numbers. */
export type Vec2 = [number, number];
/** Three numbers. */
export type Vec3 = [number, number, number];
/** Four numbers. */
export type Vec4 = [number, number, number, number];

/** A Vec type whose component type and length are known only at run time. */
export interface UnknownVecType {
  readonly kind: 'vec';
  /** For example `vec3<float32>`. Two types are the same if their names are. */
  readonly name: string;
  /** The type of each component, which may itself be a Vec type. */
  readonly component: ValueType;
  /** The number of components. */
  readonly length: number;
  /** The type of the numbers at the bottom of any nesting. */
  readonly scalar: ScalarType;
  /** How many numbers make one value, through any nesting. */
  readonly width: number;
  readonly zero: readonly unknown[];
}

/** The type of Vecs with `N` components of type `C`. */
export interface VecType<C extends ValueType, N extends number = number> extends UnknownVecType {
  readonly component: C;
  readonly length: N;
  readonly scalar: C['scalar'];
  readonly zero: Vec<C['zero'], N>;
}

/** The type of the values in an array. */
export type ValueType = ScalarType | UnknownVecType;

/** The JavaScript values of type `T`: a `number`, a `bigint`, or arrays of them. */
export type Value<T extends ValueType> = T['zero'];

/**
 * The type of Vecs with `length` components.
 *
 * @example
 * const Tensor = vec(vec(Float64, 3), 3);
 */
export function vec<C extends ValueType, const N extends number>(
  component: C,
  length: N,
): VecType<C, N> {
  if (!Number.isInteger(length) || length < 1) {
    throw new DataError(`A Vec has a whole number of components, 1 or more, not ${length}.`);
  }
  return Object.freeze({
    kind: 'vec',
    name: `vec${length}<${component.name}>`,
    component,
    length,
    scalar: component.scalar,
    width: length * component.width,
    get zero() {
      return Array.from({ length }, () => component.zero) as Vec<C['zero'], N>;
    },
  });
}

/** `scalar` itself for a width of 1, and otherwise a Vec of it. */
export function typeOfWidth(scalar: ScalarType, width: number): ValueType {
  return width === 1 ? scalar : vec(scalar, width);
}

/** Builds a value of `type` from its numbers, which `at` gives in flat order. */
export function nest<Leaf>(type: ValueType, at: (flat: number) => Leaf, first = 0): Nested<Leaf> {
  if (type.kind === 'scalar') return at(first);
  const value: Nested<Leaf>[] = [];
  for (let c = 0; c < type.length; c++) {
    value.push(nest(type.component, at, first + c * type.component.width));
  }
  return value;
}

/** A leaf, or arrays of leaves to any depth. */
export type Nested<Leaf> = Leaf | Nested<Leaf>[];

/** The numbers of a value, in order, through any nesting. */
export function flatten(value: unknown): Scalar[] {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return Array.isArray(value) ? value.flatMap(flatten) : [value as Scalar];
}
