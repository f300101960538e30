import type { ArrayHandle } from '@meshwright/arrays';
import type { CellSet } from './cell-set.js';

/** Every array that a cell set is made of. */
export function arraysOfCells(cells: CellSet): ArrayHandle[] {
  if (cells.kind === 'structured') return [];
  if (cells.kind === 'permuted') return [cells.cellIds, ...arraysOfCells(cells.source)];
  if (cells.kind !== 'explicit') return [cells.connectivity];
  const { shapes, offsets, connectivity, faces } = cells;
  return [
    shapes,
    offsets,
    connectivity,
    ...(faces ? [faces.cellOffsets, faces.faceIds, faces.offsets, faces.connectivity] : []),
  ];
}
