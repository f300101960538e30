import { cartesianProduct, indexArray } from '@meshwright/arrays';
import { type CellSet, shapesOf, type StructuredCells } from '@meshwright/cells';
import { Id, Id3 } from '@meshwright/types';
import { type Worklet, workletError } from '../definition/worklet.js';
import type { RunOptions } from '../devices/device.js';
import type { KeyGroups } from '../primitives/by-key.js';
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
    case 'extruded':
      return { kind: 'fixed', size: cells.pointsPerCell, ids: cells.connectivity };
    case 'explicit':
      return { kind: 'variable', offsets: cells.offsets, ids: cells.connectivity };
    case 'permuted':
      return { kind: 'selected', ids: cells.cellIds, source: pointsOfCells(cells.source) };
  }
}

function memberIds(incidence: Incidence, total: number): Binding {
  return { kind: 'members', incidence, array: indexArray(total), type: Id };
}

/** Whether `value` is a cell set, and not a data set that was passed in its place. */
export function isCellSet(value: unknown): value is CellSet {
  const cells = value as CellSet | undefined;
  return typeof cells?.cellCount === 'number' && !('fields' in cells || 'partitions' in cells);
}

export function cellDomain(cells: CellSet): Domain {
  const [incidence, shapes] = [pointsOfCells(cells), shapesOf(cells)];
  return {
    argument: 'cells',
    size: cells.cellCount,
    lattice: cells.kind === 'structured' ? cells.extents.map((count) => count - 1) : undefined,
    members: { incidence, total: cells.pointCount },
    inputs: {
      shape:
        typeof shapes === 'number'
          ? { kind: 'literal', type: Id, value: [shapes] }
          : { kind: 'field', array: shapes, type: shapes.type },
      pointCount: { kind: 'member-count', incidence },
      pointIds: memberIds(incidence, cells.pointCount),
    },
  };
}

async function cellsOfPoints(
  worklet: Worklet,
  cells: CellSet,
  options: RunOptions,
): Promise<Incidence> {
  if (cells.kind === 'structured') return { kind: 'grid-cells', extents: cells.extents };
  const { offsets, values } = await worklet.findLinks!(cells, options);
  return { kind: 'variable', offsets, ids: values };
}

function pointDomain(cells: CellSet, incidence: Incidence): Domain {
  return {
    argument: 'cells',
    size: cells.pointCount,
    lattice: cells.kind === 'structured' ? cells.extents : undefined,
    members: { incidence, total: cells.cellCount },
    inputs: {
      cellCount: { kind: 'member-count', incidence },
      cellIds: memberIds(incidence, cells.cellCount),
    },
  };
}

function neighborhoodDomain({ dimensions, pointCount }: StructuredCells): Domain {
  return {
    argument: 'cells',
    size: pointCount,
    lattice: dimensions,
    inputs: {
      position: { kind: 'field', array: cartesianProduct(dimensions.map(indexArray)), type: Id3 },
      dimensions: { kind: 'constant', type: Id3, value: dimensions },
      boundary: { kind: 'boundary', dimensions },
    },
  };
}

function groupDomain({ members }: KeyGroups): Domain {
  const incidence: Incidence = { kind: 'variable', offsets: members.offsets, ids: members.values };
  return {
    argument: 'groups',
    size: members.length,
    members: { incidence, total: members.values.length },
    inputs: { count: { kind: 'member-count', incidence } },
  };
}

/** What `worklet` visits when called with `args`. */
export async function domainOf(
  worklet: Worklet,
  args: Readonly<Record<string, unknown>>,
  options: RunOptions,
): Promise<Domain> {
  if (worklet.kind === 'map-field') return { inputs: {} };
  if (worklet.kind === 'reduce-groups') {
    const groups = args.groups as KeyGroups | undefined;
    if (groups?.members?.kind === 'list-array') return groupDomain(groups);
    throw workletError(worklet, 'the argument "groups" must be the result of groupByKey.');
  }
  const { cells } = args;
  if (!isCellSet(cells)) {
    throw workletError(worklet, 'the argument "cells" must be a cell set, such as `data.cells`.');
  }
  if (worklet.kind === 'visit-cells') return cellDomain(cells);
  if (worklet.kind === 'visit-points')
    return pointDomain(cells, await cellsOfPoints(worklet, cells, options));
  if (cells.kind === 'structured') return neighborhoodDomain(cells);
  throw workletError(worklet, `it visits the points of a grid, but "cells" is ${cells.kind}.`);
}
