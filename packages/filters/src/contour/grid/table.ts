import { type ArrayHandle, arrayFrom } from '@meshwright/arrays';
import { contourCases, type Edge } from '@meshwright/cell-math';
import { Shape } from '@meshwright/cells';
import { Int16, UInt8 } from '@meshwright/types';

/** The contour cases of a grid's cell, for worklets. */
export interface GridTable {
  /** Where each of the 256 cases starts in the list of simplices, and last, where they end. */
  readonly caseStarts: ArrayHandle;
  /** The number of the edge that each corner of each simplex lies on. */
  readonly cornerEdges: ArrayHandle;
}

/** Numbers a voxel's edges: four along each axis, in the order of their lower ends. */
function edgeNumber([from, to]: Edge): number {
  const axis = Math.log2(to - from);
  const lowerBits = from & ((1 << axis) - 1);
  return 4 * axis + (((from >> (axis + 1)) << axis) | lowerBits);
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
    const corners = cases.flat().flatMap((simplex) => (mirrored ? simplex.toReversed() : simplex));
    tables.set(key, {
      caseStarts: arrayFrom(Int16, [0, ...cases.map((simplices) => (end += simplices.length))]),
      cornerEdges: arrayFrom(UInt8, corners.map(edgeNumber)),
    });
  }
  return tables.get(key)!;
}
