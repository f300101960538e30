import type { ArrayHandle } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import type { Float64, Id4, UInt8, Vec3f64 } from '@meshwright/types';

/** The corners of simplices. Each belongs to one cell, so that fields may jump between cells. */
export interface Vertices {
  /** -1 for a point of the input that is kept as it is. */
  readonly cell: IdArray;
  /** Its parametric coordinates in that cell. */
  readonly at: ArrayHandle<typeof Vec3f64>;
  /** The first vertex, of any cell, that is the same place in the mesh. */
  readonly node: IdArray;
  /** The point of the input that it takes its integers from. */
  readonly point: IdArray;
  /** The channels of one vertex after another. */
  readonly values: ArrayHandle<typeof Float64>;
}

/** A tessellation on its way. */
export interface Simplices {
  readonly vertices: Vertices;
  /** The vertices of each. One of fewer than four repeats its last. */
  readonly corners: ArrayHandle<typeof Id4>;
  /** Whether its error has yet to be measured. */
  readonly isNew: ArrayHandle<typeof UInt8>;
  /** The dimensions that occur, in ascending order. */
  readonly dimensions: readonly number[];
}

export function dimensionOfSimplex(corners: readonly number[]): number {
  if (corners[2] !== corners[3]) return 3;
  return corners[1] !== corners[2] ? 2 : corners[0] !== corners[1] ? 1 : 0;
}
