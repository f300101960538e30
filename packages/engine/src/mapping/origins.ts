import type { ArrayHandle, ListArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import type { Id, Id2 } from '@meshwright/types';

/** New points or cells that are each a copy of an old one. */
export interface Copies {
  readonly kind: 'copies';
  /** The old one that each comes from. */
  readonly ids: IdArray;
}

/** New points that lie on edges between old ones. */
export interface EdgePoints {
  readonly kind: 'edges';
  /** The two old points of each. */
  readonly edges: ArrayHandle<typeof Id2>;
  /** How far along its edge each lies, from 0 to 1. */
  readonly weights: ArrayHandle;
}

/** New points of several kinds: first copies, then points on edges, and last, centres. */
export interface MixedPoints {
  readonly kind: 'mixed';
  /** The old point that each copy comes from. */
  readonly copies: IdArray;
  readonly onEdges?: EdgePoints;
  /**
   * For each centre, the copies and points on edges that it is the mean of, by their new ids.
   * It takes its integers from the first.
   */
  readonly centers?: ListArray<typeof Id>;
}

/** Where a filter's points and cells come from. Leave out what is unchanged. */
export interface Origins {
  readonly points?: Copies | EdgePoints | MixedPoints;
  readonly cells?: Copies;
  /** Whether several old points have become one, so that it cannot be told whose neighbours it has. */
  readonly mergesPoints?: boolean;
}
