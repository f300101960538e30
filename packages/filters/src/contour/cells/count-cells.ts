import {
  allocateArray,
  type ArrayHandle,
  concatenatedArray,
  permutedArray,
  viewArray,
} from '@meshwright/arrays';
import { type CellSet, type IdArray, referenceCell, type Shape } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { addToIds, dimensionOf } from '@meshwright/engine/internal';
import { Id2 } from '@meshwright/types';
import {
  type CountingScatter,
  groupEqual,
  scatterCounting,
  shapesPresent,
} from '@meshwright/worklet';
import type { ContourArrays, Piece } from '../piece.js';
import { crossedCells, type LevelSet } from './crossed-cells.js';
import { type CellTable, cellTables } from './table.js';
import { classifyPoints, countSimplices, findEdges, placePoints } from './worklets.js';

/** Cells that all have contour cases, and if they are not the mesh's own, the one that each lies in. */
async function withCases(
  data: DataSet,
  set: LevelSet,
  context: FilterContext,
): Promise<{ cells: CellSet; sources?: IdArray }> {
  const { cells } = data;
  const shapes = await shapesPresent(cells, context);
  const lacksCases = (shape: Shape): boolean => dimensionOf(shape) > 0 && !referenceCell(shape);
  if (!shapes.some(lacksCases)) return { cells };
  const crossed = await crossedCells(cells, [set], context);
  // Few meshes need this, so a page need not download it.
  const { splitSome } = await import('./split-some.js');
  return splitSome(data, crossed, lacksCases, context);
}

/** Counts the contour of any cells but polyhedra at one level, cell by cell, and merges the points that they share. */
export async function countCells(
  data: DataSet,
  values: ArrayHandle,
  level: number,
  context: FilterContext,
): Promise<Piece> {
  const { invoke } = context;
  const sides = await invoke(classifyPoints, { value: values, level });
  const { points } = data;
  const { cells, sources } = await withCases(data, { values, level }, context);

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
    await invoke(addToIds, { id: groups, amount: firstPoint }, { into: connectivity });
    const inputs = concatenatedArray(passes.map(({ scatter }) => scatter.inputs));
    const id = sources ? permutedArray(sources, inputs) : inputs;
    await invoke(addToIds, { id, amount: 0 }, { into: sourceCells });
  }
  return { pointCount: firsts.length, simplexCounts, write };
}
