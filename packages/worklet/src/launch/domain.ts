import { indexArray } from '@meshwright/arrays';
import type { CellSet } from '@meshwright/cells';
import { Id } from '@meshwright/types';
import { type Worklet, workletError } from '../definition/worklet.js';
import type { Binding, Incidence } from './launch.js';

/** The things that a call visits. */
export interface Domain {
  /** The name of the argument that they were passed as. */
  readonly argument?: string;
  /** Their number, unless the fields decide it. */
  readonly size?: number;
  readonly lattice?: readonly number[];
  /** What belongs to each of them, and the length of an array over all such members. */
  readonly members?: { readonly incidence: Incidence; readonly total: number };
  /** The inputs that this kind of worklet gives its body. */
  readonly inputs: Readonly<Record<string, Binding>>;
}

function pointsOfCells(cells: CellSet): Incidence {
  switch (cells.kind) {
    case 'structured':
      return { kind: 'grid-corners', extents: cells.extents };
    case 'single-shape':
      return { kind: 'fixed', size: cells.pointsPerCell, ids: cells.connectivity };
    case 'explicit':
      return { kind: 'variable', offsets: cells.offsets, ids: cells.connectivity };
  }
}

function cellDomain(cells: CellSet): Domain {
  const incidence = pointsOfCells(cells);
  return {
    argument: 'cells',
    size: cells.cellCount,
    lattice: cells.kind === 'structured' ? cells.extents.map((count) => count - 1) : undefined,
    members: { incidence, total: cells.pointCount },
    inputs: {
      shape:
        cells.kind === 'explicit'
          ? { kind: 'field', array: cells.shapes, type: cells.shapes.type }
          : { kind: 'literal', type: Id, value: [cells.shape] },
      pointCount: { kind: 'member-count', incidence },
      pointIds: { kind: 'members', incidence, array: indexArray(cells.pointCount), type: Id },
    },
  };
}

/** What `worklet` visits when called with `args`. */
export function domainOf(worklet: Worklet, args: Readonly<Record<string, unknown>>): Domain {
  if (worklet.kind === 'map-field') return { inputs: {} };
  const cells = args.cells as CellSet | undefined;
  if (typeof cells?.cellCount !== 'number' || 'fields' in cells) {
    throw workletError(worklet, 'the argument "cells" must be a cell set, such as `data.cells`.');
  }
  return cellDomain(cells);
}
