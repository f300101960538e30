import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import type { CellSet, IdArray } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Float64, Id, UInt8 } from '@meshwright/types';
import {
  AnyScalar,
  constant,
  indicesWhere,
  pointsIn,
  visitCells,
  wholeOut,
} from '@meshwright/worklet';

/** Where point `values` are at a `level`. */
export interface LevelSet {
  readonly values: ArrayHandle;
  readonly level: number;
}

const markCrossed = visitCells({
  name: 'markCrossed',
  args: { values: pointsIn(AnyScalar), level: constant(Float64), marks: wholeOut(Id) },
  body: ({ values, level, marks, pointCount, index }) => {
    let [high, low] = [0, 0];
    for (const value of values) {
      if (value >= level) high++;
      else if (value < level) low++;
    }
    if (high > 0 && low > 0 && high + low === pointCount) marks.set(index, 1);
  },
});

/** The cells, of any size, that have points on both sides of one of the `sets`, and no NaN. */
export async function crossedCells(
  cells: CellSet,
  sets: readonly LevelSet[],
  context: FilterContext,
): Promise<IdArray> {
  const marks = allocateArray(UInt8, cells.cellCount);
  for (const set of sets) await context.invoke(markCrossed, { cells, ...set, marks });
  return indicesWhere(marks, context);
}
