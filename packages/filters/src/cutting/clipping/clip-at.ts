import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { completeMesh, numberKept } from '@meshwright/engine/internal';
import { Float64, Id, Id2, UInt8, Vec3f64 } from '@meshwright/types';
import { AnyScalar, constant, fieldIn, indicesWhere, mapField, wholeIn } from '@meshwright/worklet';
import { crossEdge } from '../../contour/crossing.js';
import { findSides } from '../sides.js';
import { allocateCells } from './output.js';
import { countPieces } from './pieces.js';
import type { ClipRule } from './table.js';
import { sortCells } from './whole-cells.js';

const weighEdges = mapField({
  name: 'weighEdges',
  args: {
    edge: fieldIn(Id2),
    values: wholeIn(AnyScalar),
    points: wholeIn(Vec3f64),
    level: constant(Float64),
  },
  returns: { edges: Id2, weights: Float64 },
  uses: { crossEdge },
  body: ({ edge: [i, j], values, points, level }, { crossEdge }) => {
    const { edge, weight } = crossEdge(i, j, points.get(i), points.get(j), values, level);
    return { edges: edge, weights: weight };
  },
});

/** What is left of a mesh. */
export interface Clipped {
  readonly data: DataSet;
  /** If both sides are kept: 1 for each cell that is above the level. */
  readonly areAbove: ArrayHandle;
}

/**
 * Cuts `data`, which has only plain solids, where the point `values` are at `level`. Whole cells come
 * first, and then the pieces.
 */
export async function clipAt(
  data: DataSet,
  values: ArrayHandle,
  level: number,
  rule: ClipRule,
  context: FilterContext,
): Promise<Clipped> {
  const { invoke } = context;
  const sides = await invoke(findSides, { value: values, level });
  const used = allocateArray(UInt8, data.pointCount);
  const { whole, cutIds } = await sortCells(data.cells, sides, rule, used, context);
  const pieces = await countPieces(data, cutIds, sides, rule, used, context);
  const { edges, centers } = pieces;

  const copies = await indicesWhere(used, context);
  const newIds = allocateArray(Id, data.pointCount);
  await invoke(numberKept, { id: copies, numbers: newIds });
  const { cells, outputs } = allocateCells(
    [whole, pieces],
    copies.length + edges.length + centers.length,
    {
      sources: data.fields.some(({ association }) => association === 'cell'),
      areAbove: rule.keep.length > 1,
    },
  );
  await whole.write(outputs, newIds);
  await pieces.write(outputs, newIds, whole, copies.length);

  const crossings = await invoke(weighEdges, { edge: edges, values, points: data.points, level });
  const origins = {
    points: { kind: 'mixed', copies, onEdges: { kind: 'edges', ...crossings }, centers },
    cells: { kind: 'copies', ids: outputs.sources },
  } as const;
  return {
    data: await completeMesh(data, { cells, origins }, context),
    areAbove: outputs.areAbove,
  };
}
