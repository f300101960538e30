import { DataError } from '@meshwright/types';
import { checkCell } from '../sets/sizes.js';
import type { IdList } from './id-list.js';

/** Walks through a cell array without allocating. Any number can walk at once. */
export interface CellCursor {
  /** The cell that it is on. It starts at -1, before the first. */
  readonly cell: number;
  /** The number of points in that cell. */
  readonly size: number;
  /** The id of one of them. */
  pointId(at: number): number;
  /** Moves to the next cell, if there is one. */
  next(): boolean;
  /** Moves to any cell. */
  goTo(cell: number): void;
}

/** The two lists of a cell array, which are replaced when it is converted. */
export interface CellStorage {
  offsets: IdList;
  ids: IdList;
}

export class Cursor implements CellCursor {
  cell = -1;
  size = 0;
  #start = 0;
  readonly #storage: CellStorage;

  constructor(storage: CellStorage) {
    this.#storage = storage;
  }

  pointId(at: number): number {
    if (!(Number.isInteger(at) && at >= 0 && at < this.size)) {
      throw new DataError(`Cell ${this.cell} has no point ${at} among its ${this.size}.`);
    }
    return this.#storage.ids.get(this.#start + at);
  }

  next(): boolean {
    const hasNext = this.cell + 2 < this.#storage.offsets.length;
    if (hasNext) this.goTo(this.cell + 1);
    return hasNext;
  }

  goTo(cell: number): void {
    const { offsets } = this.#storage;
    checkCell(cell, offsets.length - 1);
    this.cell = cell;
    this.#start = offsets.get(cell);
    this.size = offsets.get(cell + 1) - this.#start;
  }
}
