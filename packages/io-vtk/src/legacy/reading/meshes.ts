import type { ArrayHandle } from '@meshwright/arrays';
import { Shape, toExplicitCells } from '@meshwright/cells';
import { DataSet } from '@meshwright/dataset';
import { DataError } from '@meshwright/types';
import { checkedCells, emptyCellList } from '../../model/cell-list.js';
import type { FieldCollector } from '../../model/field-collector.js';
import { hasCurvedHexahedra, swapHexahedronEdges } from '../../model/hexahedron-order.js';
import { polyDataCells } from '../../model/poly-data.js';
import { unpackPolyhedra } from '../../model/polyhedra.js';
import { readCellList, readCellTypes } from './cell-lists.js';
import type { Cursor } from './cursor.js';
import { readPoints, readSections } from './geometry-sections.js';

/** Reads the geometry of an `UNSTRUCTURED_GRID`. */
export function readUnstructuredGrid(cursor: Cursor, fields: FieldCollector): DataSet {
  // Points nearly always come first, and then ids are checked as they are read.
  let listed: ArrayHandle | undefined;
  const sections = readSections(cursor, fields, {
    POINTS: (_, keyword) => (listed = readPoints(cursor, keyword)),
    CELLS: (_, keyword) => readCellList(cursor, keyword, listed?.length),
    CELL_TYPES: readCellTypes,
  });
  const points = sections.require('POINTS');
  const list = sections.get('CELLS') ?? emptyCellList();
  const cellCount = list.offsets.length - 1;
  const shapes =
    cellCount > 0
      ? sections.require('CELL_TYPES')
      : (sections.get('CELL_TYPES') ?? Uint8Array.of());
  sections.blame('CELL_TYPES', () => {
    if (shapes.length === cellCount) return;
    throw new DataError(
      `Expected a type for each of ${cellCount} cells, but found ${shapes.length}.`,
    );
  });
  return sections.blame('CELLS', () => {
    const parts = shapes.includes(Shape.polyhedron) ? unpackPolyhedra(shapes, list) : list;
    return new DataSet({ cells: checkedCells(shapes, parts, points.length), points });
  });
}

/** Renumbers the curved hexahedra of a file before version 5.1, in place. Their degrees come after them, as a field. */
export function modernizeHexahedra({ cells, fields }: DataSet): void {
  if (cells.kind !== 'explicit' && cells.kind !== 'single-shape') return;
  const present =
    cells.kind === 'explicit' ? cells.shapes.toTypedArray() : Uint8Array.of(cells.shape);
  if (!hasCurvedHexahedra(present)) return;
  const { shapes, offsets, connectivity } = toExplicitCells(cells);
  swapHexahedronEdges(
    shapes.toTypedArray(),
    offsets.toTypedArray(),
    connectivity.toTypedArray(),
    fields,
  );
}

const POLY_READERS = {
  VERTICES: readCellList,
  LINES: readCellList,
  POLYGONS: readCellList,
  TRIANGLE_STRIPS: readCellList,
};

/** Reads the geometry of `POLYDATA`. */
export function readPolyData(cursor: Cursor, fields: FieldCollector): DataSet {
  const sections = readSections(cursor, fields, { POINTS: readPoints, ...POLY_READERS });
  const points = sections.require('POINTS');
  const lists = {
    vertices: sections.get('VERTICES'),
    lines: sections.get('LINES'),
    polygons: sections.get('POLYGONS'),
    strips: sections.get('TRIANGLE_STRIPS'),
  };
  // Entries are counted through all the lists, from the start of the first.
  const keywords = Object.keys(POLY_READERS) as (keyof typeof POLY_READERS)[];
  const first = keywords.find((keyword) => sections.get(keyword)) ?? 'POINTS';
  const cells = sections.blame(first, () => polyDataCells(lists, points.length));
  return new DataSet({ cells, points });
}
