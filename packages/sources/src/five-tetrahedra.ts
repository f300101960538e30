import { allocateArray, groupedArray } from '@meshwright/arrays';
import {
  Shape,
  type SingleShapeCells,
  singleShapeCells,
  type StructuredCells,
} from '@meshwright/cells';
import { Id, Id3, Id4 } from '@meshwright/types';
import { constant, invoke, type RunOptions, scatterUniform, visitCells } from '@meshwright/worklet';

/**
 * Four tetrahedra cut off alternate corners of a hexahedron, and the fifth is what is left between
 * them. Neighbouring cells cut off the other four corners, so that they agree on each diagonal.
 */
// prettier-ignore
const CUTS = [
  [[0, 1, 3, 4], [2, 3, 1, 6], [5, 4, 6, 1], [7, 6, 4, 3], [1, 3, 4, 6]],
  [[1, 2, 0, 5], [3, 0, 2, 7], [4, 7, 5, 0], [6, 5, 7, 2], [0, 2, 7, 5]],
];

const cutCell = visitCells({
  name: 'cutIntoFive',
  args: { size: constant(Id3), parity: constant(Id) },
  returns: Id4,
  uses: { CUTS },
  body: ({ size, parity, pointIds, visit }, { CUTS }) => {
    const row = Math.floor(pointIds[0] / size[0]);
    const sum = (pointIds[0] % size[0]) + (row % size[1]) + Math.floor(row / size[1]);
    const corners = CUTS[(sum + parity) & 1][visit];
    return [pointIds[corners[0]], pointIds[corners[1]], pointIds[corners[2]], pointIds[corners[3]]];
  },
});

/** @param parity - The sum of the grid's first indices within a larger one, whose cuts it continues. */
export async function fiveTetrahedra(
  cells: StructuredCells,
  parity: number,
  options: RunOptions,
): Promise<SingleShapeCells> {
  const connectivity = allocateArray(Id, 20 * cells.cellCount);
  const launch = { ...options, scatter: scatterUniform(5), into: groupedArray(connectivity, 4) };
  await invoke(cutCell, { cells, size: cells.dimensions, parity }, launch);
  return singleShapeCells({ shape: Shape.tetrahedron, connectivity, pointCount: cells.pointCount });
}
