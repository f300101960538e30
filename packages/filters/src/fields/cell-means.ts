import type { ArrayHandle } from '@meshwright/arrays';
import type { CellSet } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { AnyValue, floatLike, pointsIn, visitCells } from '@meshwright/worklet';
import { asFloats } from './derived.js';

const averagePoints = visitCells({
  name: 'averagePoints',
  args: { values: pointsIn(AnyValue) },
  returns: floatLike('values'),
  body: ({ values, pointCount }) => {
    let sum = 0;
    for (const value of values) sum += value;
    return sum / pointCount;
  },
});

/** For each cell, the mean of `values` at its points. */
export function cellMeans(
  cells: CellSet,
  values: ArrayHandle,
  { invoke }: FilterContext,
): Promise<ArrayHandle> {
  return invoke(averagePoints, { cells, values: asFloats(values) });
}
