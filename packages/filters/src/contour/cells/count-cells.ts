import {
  allocateArray,
  type ArrayHandle,
  concatenatedArray,
  permutedArray,
  viewArray,
} from '@meshwright/arrays';
import type { CellSet } from '@meshwright/cells';
import { Id2 } from '@meshwright/types';
import {
  type CountingScatter,
  groupEqual,
  scatterCounting,
  shapesPresent,
} from '@meshwright/worklet';
import type { FilterContext } from '../../contract/context.js';
import type { ContourArrays, Piece } from '../piece.js';
import { type CellTable, cellTables } from './table.js';
import { classifyPoints, countSimplices, findEdges, placePoints, shiftIds } from './worklets.js';

/** Counts the contour of any cells at one level, cell by cell, and merges the points that they share. */
export async function countCells(
  cells: CellSet,
  points: ArrayHandle,
  values: ArrayHandle,
  level: number,
  context: FilterContext,
): Promise<Piece> {
  const { invoke } = context;
  const sides = await invoke(classifyPoints, { value: values, level });

  const simplexCounts: [number, number, number] = [0, 0, 0];
  const passes: { table: CellTable; scatter: CountingScatter }[] = [];
  for (const table of cellTables(await shapesPresent(cells, context))) {
    const { firstCases, caseStarts } = table;
    const scatter = await scatterCounting(
      await invoke(countSimplices, { cells, sides, firstCases, caseStarts }),
      context,
    );
    simplexCounts[table.dimension - 1] = scatter.inputs.length;
    passes.push({ table, scatter });
  }

  const cornerEdges = allocateArray(
    Id2,
    simplexCounts.reduce((sum, count, n) => sum + (n + 1) * count, 0),
  );
  let corner = 0;
  for (const { table, scatter } of passes) {
    const edges = viewArray(cornerEdges, corner, table.dimension * scatter.inputs.length);
    await invoke(findEdges, { cells, sides, points, ...table, edges }, { scatter });
    corner += edges.length;
  }
  const { groups, firsts } = await groupEqual(cornerEdges, context);

  async function write(
    { connectivity, sourceCells, ...into }: ContourArrays,
    firstPoint: number,
  ): Promise<void> {
    await invoke(
      placePoints,
      { edge: permutedArray(cornerEdges, firsts), values, positions: points, level },
      { into },
    );
    await invoke(shiftIds, { id: groups, by: firstPoint }, { into: connectivity });
    const sources = concatenatedArray(passes.map(({ scatter }) => scatter.inputs));
    await invoke(shiftIds, { id: sources, by: 0 }, { into: sourceCells });
  }
  return { pointCount: firsts.length, simplexCounts, write };
}
