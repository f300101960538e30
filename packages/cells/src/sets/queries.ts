import { type ArrayHandle, permutedArray } from '@meshwright/arrays';
import type { UInt8 } from '@meshwright/types';
import { type Shape, shapeInfo } from '../shapes/shapes.js';
import type { CellSet, StructuredCells } from './cell-set.js';
import { checkCell } from './sizes.js';

/** One cell. */
export interface Cell {
  readonly shape: Shape;
  readonly pointIds: number[];
}

/** Calls `visit` with each point of a grid's cell, in the order of its shape. */
export function visitGridCell(
  { extents }: StructuredCells,
  cell: number,
  visit: (pointId: number) => void,
): void {
  const [nx = 2, ny = 2] = extents;
  const row = Math.floor(cell / (nx - 1));
  const first = (cell % (nx - 1)) + nx * ((row % (ny - 1)) + ny * Math.floor(row / (ny - 1)));
  for (let corner = 0; corner < 1 << extents.length; corner++) {
    // A quad's corners go round, so its first coordinate follows a Gray code.
    const [di, dj, dk] = [(corner ^ (corner >> 1)) & 1, (corner >> 1) & 1, corner >> 2];
    visit(first + di + nx * (dj + ny * dk));
  }
}

/** The shape and points of one cell. For many cells, a worklet is faster. */
export function cellAt(cells: CellSet, index: number): Cell {
  checkCell(index, cells.cellCount);
  if (cells.kind === 'permuted') return cellAt(cells.source, cells.cellIds.get(index));
  const pointIds: number[] = [];
  if (cells.kind === 'structured') {
    visitGridCell(cells, index, (id) => pointIds.push(id));
    return { shape: cells.shape, pointIds };
  }
  const explicit = cells.kind === 'explicit';
  const start = (cell: number): number =>
    explicit ? cells.offsets.get(cell) : cell * cells.pointsPerCell;
  for (let at = start(index), end = start(index + 1); at < end; at++) {
    pointIds.push(cells.connectivity.get(at));
  }
  return { shape: explicit ? (cells.shapes.get(index) as Shape) : cells.shape, pointIds };
}

/** The one shape that a cell set is declared with, or else the shape of each cell. */
export function shapesOf(cells: CellSet): Shape | ArrayHandle<typeof UInt8> {
  if (cells.kind !== 'permuted') return cells.kind === 'explicit' ? cells.shapes : cells.shape;
  const ofSource = shapesOf(cells.source);
  return typeof ofSource === 'number' ? ofSource : permutedArray(ofSource, cells.cellIds);
}

/** How many cells there are of each shape that occurs, in order of shape id. */
export function countShapes(cells: CellSet): Map<Shape, number> {
  if (cells.cellCount === 0) return new Map();
  const ofCells = shapesOf(cells);
  if (typeof ofCells === 'number') return new Map([[ofCells, cells.cellCount]]);
  const shapes = ofCells.toTypedArray();
  const counts = new Int32Array(256);
  for (let cell = 0; cell < shapes.length; cell++) counts[shapes[cell]]++;
  return new Map([...counts.entries()].filter(([, count]) => count > 0) as [Shape, number][]);
}

/** The highest dimension among the cells, or 0 if there are none. */
export function cellDimension(cells: CellSet): number {
  return Math.max(0, ...[...countShapes(cells).keys()].map((shape) => shapeInfo(shape).dimension));
}
