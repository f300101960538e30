import { allocateTypedArray } from '@meshwright/arrays';
import { type CellSet, Shape } from '@meshwright/cells';
import { UInt8 } from '@meshwright/types';
import { type CellList, checkedCells, emptyCellList, joinCellLists } from './cell-list.js';

/** Poly data's four lists, in the order in which its cells are numbered. */
export const POLY_KINDS = ['vertices', 'lines', 'polygons', 'strips'] as const;

/** One of poly data's lists of cells. */
export type PolyKind = (typeof POLY_KINDS)[number];

/** The shape that VTK reports for a cell of `size` points in one of the lists. */
export function shapeOf(kind: PolyKind, size: number): Shape {
  if (size === 0) return Shape.empty;
  switch (kind) {
    case 'vertices':
      return size === 1 ? Shape.vertex : Shape.polyVertex;
    case 'lines':
      return size === 2 ? Shape.line : Shape.polyLine;
    case 'polygons':
      if (size === 3) return Shape.triangle;
      return size === 4 ? Shape.quad : Shape.polygon;
    case 'strips':
      return Shape.triangleStrip;
  }
}

/** The cells of poly data, numbered and shaped as VTK reports them, and checked. */
export function polyDataCells(
  lists: Partial<Record<PolyKind, CellList>>,
  pointCount: number,
): CellSet {
  const ordered = POLY_KINDS.map((kind) => lists[kind] ?? emptyCellList());
  const joined = joinCellLists(ordered);
  const shapes = allocateTypedArray(UInt8, joined.offsets.length - 1);
  let cell = 0;
  ordered.forEach(({ offsets }, k) => {
    const kind = POLY_KINDS[k];
    if (offsets.step) {
      shapes.fill(shapeOf(kind, offsets.step), cell, (cell += offsets.length - 1));
      return;
    }
    const { array } = offsets;
    for (let i = 1; i < array.length; i++) shapes[cell++] = shapeOf(kind, array[i] - array[i - 1]);
  });
  return checkedCells(shapes, joined, pointCount);
}
