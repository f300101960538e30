import { type ArrayHandle, arrayFrom } from '@meshwright/arrays';
import { contourCases, type Edge } from '@meshwright/cell-math/internal';
import { Shape } from '@meshwright/cells';
import { Int16 } from '@meshwright/types';

/** The contour cases of a grid's cell, for worklets. */
export interface GridTable {
  /** Where each of the 256 cases starts in the list of simplices, and last, where they end. */
  readonly caseStarts: ArrayHandle;
  /** For each simplex, four bits for each corner: its {@link edgeCode}. */
  readonly simplices: ArrayHandle;
}

/**
 * Finds the point on a voxel's edge from eight running counts, one for each line of edges that the
 * voxel touches: four lines of edges along x, two along y and two along z. The code is the line,
 * plus 8 if the edge is on the far side and the one before it on that line is crossed too.
 */
function edgeCode([from, to]: Edge, high: number): number {
  if (to - from === 1) return from >> 1;
  const line = to - from === 2 ? 4 + (from >> 2) : 6 + (from >> 1);
  const nearIsCrossed = ((high >> (from - 1)) ^ (high >> (to - 1))) & 1;
  return line + 8 * (from & nearIsCrossed);
}

const tables = new Map<string, GridTable>();

/** @param mirrored - Whether the grid is left-handed, so that its triangles must be turned over. */
export function gridTable(dimension: number, mirrored: boolean): GridTable {
  const key = `${dimension} ${mirrored}`;
  if (!tables.has(key)) {
    const ofShape = contourCases(dimension === 3 ? Shape.voxel : Shape.pixel)!;
    // A flat grid's cells are seen as voxels whose top is their bottom.
    const cases = Array.from({ length: 256 }, (_, high) => ofShape[high % ofShape.length]);
    let end = 0;
    const pack = (corners: readonly Edge[], high: number): number =>
      corners.reduce((bits, edge, c) => bits | (edgeCode(edge, high) << (4 * c)), 0);
    const packed = cases.flatMap((simplices, high) =>
      simplices.map((simplex) => pack(mirrored ? simplex.toReversed() : simplex, high)),
    );
    tables.set(key, {
      caseStarts: arrayFrom(Int16, [0, ...cases.map((simplices) => (end += simplices.length))]),
      simplices: arrayFrom(Int16, packed),
    });
  }
  return tables.get(key)!;
}
