import { concatenatedArray, constantArray, countingArray } from '@meshwright/arrays';
import {
  type CellSet,
  explicitCells,
  type IdArray,
  Shape,
  singleShapeCells,
} from '@meshwright/cells';
import { Id, UInt8 } from '@meshwright/types';
import type { ContourSizes } from './piece.js';

const SIMPLICES = [Shape.vertex, Shape.line, Shape.triangle];

/**
 * The cell set over the connectivity that `pieces` wrote.
 *
 * @param dimension - That of the input's cells, which decides the shape of an empty contour.
 */
export function outputCells(
  pieces: readonly ContourSizes[],
  connectivity: IdArray,
  dimension: number,
): CellSet {
  const pointCount = pieces.reduce((sum, piece) => sum + piece.pointCount, 0);
  const runs = pieces
    .flatMap(({ simplexCounts }) =>
      simplexCounts.map((count, n) => ({ shape: SIMPLICES[n], size: n + 1, count })),
    )
    .filter(({ count }) => count > 0);
  const shape = runs[0]?.shape ?? SIMPLICES[dimension - 1] ?? Shape.triangle;
  if (runs.every((run) => run.shape === shape))
    return singleShapeCells({ shape, connectivity, pointCount });

  let end = 0;
  const starts = runs.map(({ size, count }) => {
    const start = end;
    end += size * count;
    return countingArray(Id, start, size, count);
  });
  return explicitCells({
    shapes: concatenatedArray(runs.map((run) => constantArray(UInt8, run.shape, run.count))),
    offsets: concatenatedArray([...starts, constantArray(Id, end, 1)]),
    connectivity,
    pointCount,
  });
}
