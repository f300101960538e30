// A launch is one call of a worklet, checked and reduced to a few forms of data access.
// Devices run launches, and know nothing of worklet kinds, cell sets or generic types.
import type { ArrayHandle } from '@meshwright/arrays';
import type { Scalar, ValueType } from '@meshwright/types';
import type { ObjectDefinition } from '../definition/objects.js';
import type { Worklet } from '../definition/worklet.js';

/** Which members belong to each input: the points of a cell, say. */
export type Incidence =
  /** Input `i` has the `size` members from `ids[i * size]` on. */
  | { readonly kind: 'fixed'; readonly size: number; readonly ids: ArrayHandle }
  /** Input `i` has the members from `ids[offsets[i]]` up to `ids[offsets[i + 1]]`. */
  | { readonly kind: 'variable'; readonly offsets: ArrayHandle; readonly ids: ArrayHandle }
  /** The corners of each cell in a grid with `extents` points along its axes. */
  | { readonly kind: 'grid-corners'; readonly extents: readonly number[] }
  /** The cells around each point of such a grid. */
  | { readonly kind: 'grid-cells'; readonly extents: readonly number[] }
  /** Input `i` has the members of input `ids[i]` of `source`. */
  | { readonly kind: 'selected'; readonly ids: ArrayHandle; readonly source: Incidence };

/** An array, and the type that the body sees its values as. They differ at most in nesting. */
export interface TypedView {
  readonly array: ArrayHandle;
  readonly type: ValueType;
}

/** Where one of a body's inputs comes from. */
export type Binding =
  | {
      readonly kind: 'constant' | 'literal';
      readonly type: ValueType;
      readonly value: readonly Scalar[];
    }
  | ({ readonly kind: 'field' } & TypedView)
  | ({ readonly kind: 'members'; readonly incidence: Incidence } & TypedView)
  | { readonly kind: 'member-count'; readonly incidence: Incidence }
  | ({ readonly kind: 'grid' | 'neighbors'; readonly dimensions: readonly number[] } & TypedView)
  | { readonly kind: 'boundary'; readonly dimensions: readonly number[] }
  | ({ readonly kind: 'whole-in' | 'whole-out' | 'atomic' } & TypedView)
  | ({
      readonly kind: 'whole-cells';
      readonly incidence: Incidence;
      readonly count: number;
      /** If the cells form a grid, their number along each axis. */
      readonly lattice: readonly number[] | undefined;
      readonly shapes: number | ArrayHandle;
    } & TypedView)
  | {
      readonly kind: 'object';
      readonly definition: ObjectDefinition;
      readonly parts: ReadonlyMap<string, Binding>;
    };

/** Where one result goes. `name` is the property of the returned object, if there are several. */
export interface Output extends TypedView {
  readonly name: string | undefined;
}

/** One run of the body. */
export interface Call {
  readonly inputs: ReadonlyMap<string, Binding>;
  readonly outputs: readonly Output[];
}

/** The work that a device is given. */
export interface Launch {
  readonly worklet: Worklet;
  /** The number of invocations. */
  readonly count: number;
  /** Whether each of them is known to be long. */
  readonly coarse?: boolean;
  /** The output index of each invocation. Default: its own number. */
  readonly mask?: ArrayHandle;
  /** The input index and visit of each output. Default: its own index, and 0. */
  readonly scatter?: { readonly inputs: ArrayHandle; readonly visits: ArrayHandle };
  /** If the inputs form a grid, their number along each axis. */
  readonly lattice?: readonly number[];
  /** What each invocation does: one call, or one for each component of its `AnyValue` arguments. */
  readonly calls: readonly Call[];
}
