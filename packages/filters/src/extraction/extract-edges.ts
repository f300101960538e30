import { allocateArray, groupedArray, permutedArray } from '@meshwright/arrays';
import { Shape, singleShapeCells } from '@meshwright/cells';
import { defineFilter } from '@meshwright/engine';
import {
  copyValues,
  isLinear,
  keepPointsOption,
  meshOfCells,
  shapesThat,
} from '@meshwright/engine/internal';
import { Id } from '@meshwright/types';
import { gather, groupEqual } from '@meshwright/worklet';
import { cellEdges } from '../connectivity/cell-edges.js';

/**
 * Gives each edge of a mesh once, as a line with the values of the first cell that has it.
 *
 * @example
 * const wireframe = await extractEdges(await externalFaces(mesh));
 */
export const extractEdges = defineFilter({
  name: 'extractEdges',
  group: 'Extract',
  description: 'Gives each edge of a mesh once, as a line.',
  ignoresOtherFields: true,
  neighbors: 1,
  options: { keepPoints: keepPointsOption },
  accepts: shapesThat(isLinear),
  async execute({ cells, points, pointCount }, options, context) {
    const { edges, cellIds } = await cellEdges(cells, points, context);
    const { firsts } = await groupEqual(edges, context);
    const connectivity = allocateArray(Id, 2 * firsts.length);
    await context.invoke(
      copyValues,
      { value: permutedArray(edges, firsts) },
      { into: groupedArray(connectivity, 2) },
    );
    const lines = singleShapeCells({ shape: Shape.line, connectivity, pointCount });
    return meshOfCells(lines, await gather(cellIds, firsts, context), options, context);
  },
});
