// The static side of a worklet: the types of its body and its calls follow from its declaration.
import type { ArrayHandle, ListArray } from '@meshwright/arrays';
import type { CellSet } from '@meshwright/cells';
import type { ScalarType, TypedArray, UnknownVecType, ValueType } from '@meshwright/types';
import type { WorkletObject } from './objects.js';
import type { DeclaredType, GenericType, Like, Parameter } from './parameters.js';
import type {
  ArrayReader,
  ArrayWriter,
  AtomicArray,
  CellReader,
  GridReader,
  Neighbors,
} from './views.js';

/** A worklet's parameters, by name. */
export type ParameterList = Readonly<Record<string, Parameter>>;

/** The type of one result. */
export type ResultType = ValueType | Like;

/** What a worklet returns: nothing, one result, or several by name. */
export type Returns = undefined | ResultType | Readonly<Record<string, ResultType>>;

/** What a body sees of a parameter. */
export type Seen<P extends Parameter, V = P['type']['zero']> = {
  field: V;
  constant: Readonly<V>;
  literal: Readonly<V>;
  points: readonly Readonly<V>[];
  cells: readonly Readonly<V>[];
  group: readonly Readonly<V>[];
  list: readonly Readonly<V>[];
  neighbors: Neighbors<V>;
  grid: GridReader<V>;
  'whole-in': ArrayReader<V>;
  'whole-out': ArrayWriter<V>;
  atomic: AtomicArray;
  'whole-cells': CellReader<number>;
  'whole-points': CellReader<V>;
  object: V;
}[P['role']];

/** The arguments in a body's first parameter. */
export type BodyArguments<A extends ParameterList> = { readonly [K in keyof A]: Seen<A[K]> };

/** A value as a body may hand it back: a local typed array can stand for a Vec. */
export type Handed<V> = [V] extends [readonly unknown[]] ? Readonly<V> | TypedArray : V;

/** What a body returns. */
export type BodyResult<A extends ParameterList, R> = R extends ValueType
  ? Handed<R['zero']>
  : R extends Like<infer Name>
    ? Handed<A[Name]['type']['zero']>
    : R extends undefined
      ? void
      : { readonly [K in keyof R]: BodyResult<A, R[K]> };

/** An array on a grid, for a {@link gridIn} parameter. */
export interface GridArgument {
  readonly values: ArrayHandle;
  /** The number of values along each of up to three axes. */
  readonly dimensions: readonly number[];
}

/** An array on the points of a cell set, for a {@link wholePointsIn} parameter. */
export interface PointsArgument {
  readonly cells: CellSet;
  readonly values: ArrayHandle;
}

/** What a caller passes in each role that takes no plain array. */
export interface Passed<V> {
  constant: Readonly<V>;
  literal: Readonly<V>;
  grid: GridArgument;
  list: ListArray;
  'whole-cells': CellSet;
  'whole-points': PointsArgument;
  object: WorkletObject<V>;
}

/** What a caller passes for each parameter. */
export type CallArguments<A extends ParameterList> = {
  readonly [K in keyof A]: A[K]['role'] extends keyof Passed<unknown>
    ? Passed<A[K]['type']['zero']>[A[K]['role']]
    : ArrayHandle;
};

/** 1 for scalars, the length of a flat Vec, and `number` where only the running program knows. */
export type KnownWidth<T extends DeclaredType> = [T] extends [ScalarType]
  ? 1
  : [T] extends [UnknownVecType & { component: ScalarType; length: infer N }]
    ? N
    : number;

/** Turns an array that is known to have the wrong number of components into a type error. */
export type WidthsChecked<A extends ParameterList, Given> = {
  readonly [K in keyof Given]: K extends keyof A
    ? Given[K] extends { readonly kind: 'array'; readonly type: infer T extends ValueType }
      ? A[K]['type'] extends GenericType
        ? unknown
        : [KnownWidth<T> & KnownWidth<A[K]['type']>] extends [never]
          ? { readonly componentsExpected: KnownWidth<A[K]['type']> }
          : unknown
      : unknown
    : K extends 'cells' | 'groups'
      ? unknown
      : never;
};

/** What a call resolves to. */
export type CallResult<R> = R extends ValueType
  ? ArrayHandle<R>
  : R extends Like
    ? ArrayHandle
    : R extends undefined
      ? undefined
      : { readonly [K in keyof R]: CallResult<R[K]> };

/** Existing arrays for a call's results. */
export type Destinations<R> = R extends ResultType
  ? ArrayHandle
  : R extends undefined
    ? never
    : { readonly [K in keyof R]?: ArrayHandle };
