// A generic cell's position and attributes as one row of numbers, and how far a row may be off.
import { DataError } from '@meshwright/types';
import { allowedError } from '../mesh/limits.js';
import type { GenericCell } from './generic-cell.js';
import type { GenericAttribute } from './generic-mesh.js';
import { gridIn } from './searching.js';

/** The position or an attribute, as a run of a row. */
export interface Channels {
  readonly start: number;
  readonly end: number;
  readonly continuous: boolean;
  readonly allowed: number;
}

export class Sampler {
  readonly width: number;
  /** The position first. */
  readonly channels: readonly Channels[];

  /** `cells` give the extents that `tolerance` is a share of. */
  constructor(
    readonly attributes: readonly Required<GenericAttribute>[],
    cells: Iterable<GenericCell>,
    tolerance: number,
  ) {
    this.width = attributes.reduce((sum, { components }) => sum + components, 3);
    const ranges = Array.from({ length: this.width }, () => [Infinity, -Infinity]);
    for (const cell of cells) {
      for (const at of gridIn(cell, this.orderOf(cell) + 1)) {
        this.row(cell, at).forEach((x, c) => {
          if (Number.isFinite(x))
            ranges[c] = [Math.min(ranges[c][0], x), Math.max(ranges[c][1], x)];
        });
      }
    }
    let end = 0;
    this.channels = [{ components: 3, continuous: true }, ...attributes].map(
      ({ components, continuous }) => {
        const start = end;
        end += components;
        return {
          start,
          end,
          continuous,
          allowed: allowedError(ranges.slice(start, end), tolerance),
        };
      },
    );
  }

  orderOf(cell: GenericCell): number {
    return Math.max(cell.order(), ...this.attributes.map(({ name }) => cell.order(name)));
  }

  row(cell: GenericCell, at: readonly number[]): number[] {
    const row = [
      ...cell.position(at),
      ...this.attributes.flatMap(({ name }) => cell.interpolate(name, at)),
    ];
    if (row.length === this.width) return row;
    throw new DataError(
      `Cell ${cell.id} gave ${row.length} numbers, where a position and the attributes' components make ${this.width}.`,
    );
  }

  /** Whether two rows differ anywhere by more than `share` of what is allowed. */
  differ(a: readonly number[], b: readonly number[], share: number): boolean {
    return this.channels.some(({ start, end, allowed }) => {
      let squares = 0;
      for (let c = start; c < end; c++) squares += (a[c] - b[c]) ** 2;
      return Math.sqrt(squares) > share * allowed;
    });
  }
}
