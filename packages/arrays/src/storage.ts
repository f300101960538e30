import type { Scalar } from '@meshwright/types';
import type { ArrayHandle } from './array-handle.js';
import type { Memory } from './memory/memory.js';

/** Where one component lies: for value `i`, at `offset + i * stride` in `memory`. */
export interface Strand {
  readonly memory: Memory;
  readonly offset: number;
  readonly stride: number;
}

/** One of the numbers in each value of `source`, counted through any nesting. */
export interface ComponentOf {
  readonly source: ArrayHandle;
  readonly component: number;
}

/** A function in the worklet subset: the host calls it, and devices compile it. */
export type SubsetFunction = (...args: never[]) => unknown;

/**
 * How an array's values are found. This is plain data: the host reads it through `get` and `set`,
 * and the worklet compiler folds it into the loops that it generates.
 */
export type Storage =
  /** In memory: interleaved, one buffer for each component, or strided. */
  | { readonly kind: 'stored'; readonly strands: readonly Strand[] }
  /** The same numbers at every index. */
  | { readonly kind: 'constant'; readonly value: readonly Scalar[] }
  /** `start + i * step`, in each component. */
  | {
      readonly kind: 'counting';
      readonly start: readonly number[];
      readonly step: readonly number[];
    }
  /** Every combination of one value from each axis, the first axis varying fastest. */
  | { readonly kind: 'product'; readonly axes: readonly ArrayHandle[] }
  /** A block of `shape`, first axis fastest, whose entry `(i, j, …)` is `source[start + i * strides[0] + …]`. */
  | {
      readonly kind: 'window';
      readonly source: ArrayHandle;
      readonly start: number;
      readonly shape: readonly number[];
      readonly strides: readonly number[];
    }
  /** `source[indices[i]]`. */
  | { readonly kind: 'permutation'; readonly source: ArrayHandle; readonly indices: ArrayHandle }
  /** One array after another. */
  | { readonly kind: 'concatenation'; readonly parts: readonly ArrayHandle[] }
  /** Each component taken from some component of another array. */
  | { readonly kind: 'composite'; readonly components: readonly ComponentOf[] }
  /** The numbers of `source`, converted. */
  | { readonly kind: 'cast'; readonly source: ArrayHandle }
  /** Runs of consecutive values of `source`, each as one Vec. */
  | { readonly kind: 'group'; readonly source: ArrayHandle }
  /** Each value of `source`, passed through a function. */
  | {
      readonly kind: 'transform';
      readonly source: ArrayHandle;
      readonly forward: SubsetFunction;
      readonly inverse?: SubsetFunction;
    }
  /** Computed by `get(index, ...sources)`, and written by `set(index, value, ...sources)`. */
  | {
      readonly kind: 'decorator';
      readonly sources: readonly ArrayHandle[];
      readonly get: SubsetFunction;
      readonly set?: SubsetFunction;
    }
  /** Forgets what is written, and reads as zero. */
  | { readonly kind: 'discard' };
