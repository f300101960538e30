import { Id, type Int32, type Scalar, type UInt32, type ValueType } from '@meshwright/types';

/** Stands for the type of whatever array is passed. The worklet is compiled for each one it meets. */
export interface GenericType<Seen = unknown> {
  readonly kind: 'generic';
  readonly form: 'scalar' | 'vec' | 'each-component';
  /** Whether 64-bit integers reach the body as `bigint`s rather than as the nearest `number`s. */
  readonly exact: boolean;
  /** Only its static type matters: that of the values which the body sees. */
  readonly zero: Seen;
}

/** Single numbers of any type. */
export const AnyScalar: GenericType<number> = {
  kind: 'generic',
  form: 'scalar',
  exact: false,
  zero: 0,
};

/** Any values, seen as flat Vecs whose `length` is a constant. A scalar is a Vec of one. */
export const AnyVec: GenericType<number[]> = {
  kind: 'generic',
  form: 'vec',
  exact: false,
  zero: [],
};

/**
 * Any values, seen one component at a time: the body is written for single numbers, and is run for
 * each component. All `AnyValue` arguments of a call have the same number of components.
 */
export const AnyValue: GenericType<number> = {
  kind: 'generic',
  form: 'each-component',
  exact: false,
  zero: 0,
};

/** The generic type that keeps 64-bit integers whole, for bodies that only copy, compare or add. */
export function exact<Seen>(
  type: GenericType<Seen>,
): GenericType<Seen extends number ? Scalar : Scalar[]> {
  return { ...type, exact: true } as GenericType<never>;
}

/** The type that a parameter is declared with. Values are converted to it as they are read. */
export type DeclaredType = ValueType | GenericType;

/** How a worklet uses an argument. */
export type ParameterRole =
  | 'field'
  | 'constant'
  | 'literal'
  | 'points'
  | 'cells'
  | 'group'
  | 'list'
  | 'neighbors'
  | 'grid'
  | 'whole-in'
  | 'whole-out'
  | 'atomic'
  | 'whole-cells'
  | 'whole-points'
  | 'object';

/** One parameter of a worklet. */
export interface Parameter<
  Role extends ParameterRole = ParameterRole,
  T extends DeclaredType = DeclaredType,
> {
  readonly role: Role;
  readonly type: T;
}

/** An array with one value for each thing visited. The body sees the value for its own. */
export function fieldIn<T extends DeclaredType>(type: T): Parameter<'field', T> {
  return { role: 'field', type };
}

/** One value for the whole call. */
export function constant<T extends ValueType>(type: T): Parameter<'constant', T> {
  return { role: 'constant', type };
}

/** One value that is compiled in, so that it can size a local array. Each new value compiles again. */
export function literal<T extends ValueType>(type: T): Parameter<'literal', T> {
  return { role: 'literal', type };
}

/** In {@link visitCells}: a point array. The body sees the values at its cell's points. */
export function pointsIn<T extends DeclaredType>(type: T): Parameter<'points', T> {
  return { role: 'points', type };
}

/** In {@link visitPoints}: a cell array. The body sees the values in the cells around its point. */
export function cellsIn<T extends DeclaredType>(type: T): Parameter<'cells', T> {
  return { role: 'cells', type };
}

/** In {@link visitNeighborhoods}: a point array. The body reads it at offsets from its own point. */
export function neighborsIn<T extends DeclaredType>(type: T): Parameter<'neighbors', T> {
  return { role: 'neighbors', type };
}

/** In {@link reduceGroups}: an array with a value for each key. The body sees those of its group. */
export function groupIn<T extends DeclaredType>(type: T): Parameter<'group', T> {
  return { role: 'group', type };
}

/** A `ListArray` with one list for each thing visited. The body sees its own list. */
export function listIn<T extends DeclaredType>(type: T): Parameter<'list', T> {
  return { role: 'list', type };
}

/** An array on a grid, passed as `{ values, dimensions }`. The body reads it at any `(i, j, k)`. */
export function gridIn<T extends DeclaredType>(type: T): Parameter<'grid', T> {
  return { role: 'grid', type };
}

/** An array of any length that the body reads anywhere. */
export function wholeIn<T extends DeclaredType>(type: T): Parameter<'whole-in', T> {
  return { role: 'whole-in', type };
}

/**
 * An array of any length that the body reads and writes anywhere. An entry that one invocation
 * writes must be left alone by all others.
 */
export function wholeOut<T extends DeclaredType>(type: T): Parameter<'whole-out', T> {
  return { role: 'whole-out', type };
}

/** A stored array of 32-bit integers that many invocations update at once. */
export function atomic<T extends typeof Int32 | typeof UInt32>(type: T): Parameter<'atomic', T> {
  return { role: 'atomic', type };
}

/** A cell set. The body reads the shape and the point ids of any cell. */
export function wholeCellsIn(): Parameter<'whole-cells', typeof Id> {
  return { role: 'whole-cells', type: Id };
}

/** A point array, passed as `{ cells, values }`. The body reads the values at any cell's points. */
export function wholePointsIn<T extends DeclaredType>(type: T): Parameter<'whole-points', T> {
  return { role: 'whole-points', type };
}

/** Any object from {@link defineObject} that has the methods of `View`. Each kind compiles again. */
export function objectIn<View>(): Parameter<'object', GenericType<View>> {
  return { role: 'object', type: AnyScalar as GenericType<never> };
}

/** A result whose type follows that of an argument. */
export interface Like<Name extends string = string> {
  readonly kind: 'like';
  readonly argument: Name;
  readonly asFloat: boolean;
}

/** A result of the same type as the array passed for `argument`. */
export function like<Name extends string>(argument: Name): Like<Name> {
  return { kind: 'like', argument, asFloat: false };
}

/** As {@link like}, but integers give way to a float type that holds them. */
export function floatLike<Name extends string>(argument: Name): Like<Name> {
  return { kind: 'like', argument, asFloat: true };
}
