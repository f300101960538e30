import { allocateArray, type ArrayHandle, groupedArray, viewArray } from '@meshwright/arrays';
import type { StructuredCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Id, Int32, type Vec3 } from '@meshwright/types';
import { countsToOffsets } from '@meshwright/worklet';
import type { ContourArrays, Piece } from '../piece.js';
import { isMirroredGrid } from './handedness.js';
import { gridTable } from './table.js';
import {
  classifyMonotonic,
  classifyWords,
  countRows,
  writePoints,
  writeSimplices,
} from './worklets.js';

/**
 * Counts the contour of a 2-D or 3-D grid at one level. Gives `undefined` if a value is NaN, since
 * this method cannot leave out the cells around it.
 *
 * @param isMonotonic - Promises that along each row the values only rise or only fall.
 */
export async function countGrid(
  { extents }: StructuredCells,
  points: ArrayHandle,
  values: ArrayHandle,
  level: number,
  context: FilterContext,
  isMonotonic = false,
): Promise<Piece | undefined> {
  const { invoke } = context;
  const dimension = extents.length;
  const size: Vec3 = [extents[0], extents[1], extents[2] ?? 1];
  const perRow = { count: size[1] * size[2] };
  const wordCount = perRow.count * Math.ceil(size[0] / 32);

  // Each word is read with the one after it, so there is a spare at the end.
  const [bits, sawNaN] = [allocateArray(Int32, wordCount + 1), allocateArray(Int32, 1)];
  const perWord = { count: wordCount, into: viewArray(bits, 0, wordCount) };
  const along = { values, level, rowLength: size[0] };
  if (isMonotonic) await invoke(classifyMonotonic, { ...along, bits }, perRow);
  else await invoke(classifyWords, { ...along, sawNaN }, perWord);
  if ((await sawNaN.fetch(0))[0]) return undefined;

  const positions = { values: points, dimensions: size };
  const table = gridTable(dimension, dimension === 3 && (await isMirroredGrid(positions, context)));
  const edgeCounts = allocateArray(Id, 3 * perRow.count);
  const counts = await invoke(
    countRows,
    { bits, size, caseStarts: table.caseStarts },
    { ...perRow, into: { edges: groupedArray(edgeCounts, 3) } },
  );
  const edges = await countsToOffsets(edgeCounts, context);
  const simplices = await countsToOffsets(counts.simplices, context);

  async function write(
    { connectivity, sourceCells, ...pointArrays }: ContourArrays,
    firstPoint: number,
  ): Promise<void> {
    const grid = { bits, size, edgeOffsets: edges.offsets, firstWord: counts.firstWord };
    await invoke(writePoints, { ...grid, ...pointArrays, values, positions, level }, perRow);
    await invoke(
      writeSimplices,
      {
        ...grid,
        ...table,
        dimension,
        simplexOffsets: simplices.offsets,
        firstPoint,
        connectivity,
        sourceCells,
      },
      perRow,
    );
  }
  return {
    pointCount: edges.total,
    simplexCounts: dimension === 3 ? [0, 0, simplices.total] : [0, simplices.total, 0],
    write,
  };
}
