import { DataError } from '@meshwright/types';
import { findNeighbors, type Neighbors } from '../mesh/neighbors.js';
import type { GenericCell } from './generic-cell.js';

/** A field that cells can interpolate. */
export interface GenericAttribute {
  readonly name: string;
  /** Default: 1. */
  readonly components?: number;
  /** Whether neighbours agree on it. Default: `true`. */
  readonly continuous?: boolean;
}

/** The options of {@link GenericMesh}. */
export interface GenericMeshParts {
  readonly cellCount: number;
  /** Gives the cell with an id from 0 up to `cellCount`. */
  readonly cell: (id: number) => GenericCell;
  readonly attributes?: readonly GenericAttribute[];
}

/**
 * Cells of any element type, which are made when they are asked for.
 *
 * @example
 * const mesh = new GenericMesh({ cellCount: 6, cell: (id) => new Patch(id), attributes: [{ name: 'height' }] });
 */
export class GenericMesh {
  readonly cellCount: number;
  readonly attributes: readonly Required<GenericAttribute>[];
  private across: Neighbors | undefined;

  constructor(private readonly parts: GenericMeshParts) {
    this.cellCount = parts.cellCount;
    this.attributes = (parts.attributes ?? []).map(
      ({ name, components = 1, continuous = true }) => ({
        name,
        components,
        continuous,
      }),
    );
  }

  /** The cell with that id. */
  cell(id: number): GenericCell {
    if (Number.isInteger(id) && id >= 0 && id < this.cellCount) return this.parts.cell(id);
    throw new DataError(`There is no cell ${id} among ${this.cellCount}.`);
  }

  /** The cells, in order. */
  *[Symbol.iterator](): Iterator<GenericCell> {
    for (let id = 0; id < this.cellCount; id++) yield this.cell(id);
  }

  /** The ids of the other cells that have one of a cell's {@link GenericCell.boundaries}. */
  neighbors(cell: number, boundary: number): number[] {
    this.across ??= findNeighbors(this.cellCount, (id) => this.cell(id));
    return this.across(cell, boundary);
  }

  /** Whether one of a cell's boundaries is on the outside of the mesh. */
  isExternal(cell: number, boundary: number): boolean {
    return this.neighbors(cell, boundary).length === 0;
  }
}
