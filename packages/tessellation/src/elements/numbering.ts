import type { Element } from './element.js';

/** A mesh's cells, as plain arrays. */
export interface CellList {
  readonly shapes: Uint8Array;
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
  readonly pointCount: number;
}

/** Which of a field's values belong to each cell, and through what element. */
export interface Numbering {
  /** `undefined` for a linear cell that has none, such as a polygon. */
  readonly elements: readonly (Element | undefined)[];
  /** Where each cell starts in `dofs`. */
  readonly starts: Int32Array;
  /** The value at each node of one cell after another. */
  readonly dofs: Int32Array;
  /** The number of values. */
  readonly size: number;
}

/** Numbers sets of point ids in the order in which they are first met. */
export class TupleNumbers {
  private readonly byLowest: { ids: number[]; number: number }[][] = [];
  private count = 0;

  numberOf(unsorted: readonly number[]): number {
    const ids = unsorted.toSorted((a, b) => a - b);
    while (this.byLowest.length <= ids[0]) this.byLowest.push([]);
    const near = this.byLowest[ids[0]];
    for (const other of near)
      if (other.ids.length === ids.length && other.ids.every((id, n) => id === ids[n]))
        return other.number;
    near.push({ ids, number: this.count });
    return this.count++;
  }
}
