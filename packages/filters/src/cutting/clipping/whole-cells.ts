// The cells that a clip keeps as they are.
import { type ArrayHandle, permutedArray } from '@meshwright/arrays';
import { type CellSet, type IdArray, permutedCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { startsOf } from '@meshwright/engine/internal';
import { Id, UInt8 } from '@meshwright/types';
import {
  fieldIn,
  indicesWhere,
  literal,
  pointsIn,
  shapesPresent,
  visitCells,
  wholeOut,
} from '@meshwright/worklet';
import { cornerOffsets } from '../../connectivity/corner-offsets.js';
import { Side, sidesMet } from '../sides.js';
import { type CellCounts, cellOutputs, type CellOutputs } from './output.js';
import type { ClipRule } from './table.js';

/** For each cell: whether it is cut, and if it is kept whole, on which side. Marks the points of those. */
const classifyCells = visitCells({
  name: 'classifyCells',
  args: { sides: pointsIn(Id), low: literal(Id), kept: literal(Id), used: wholeOut(Id) },
  returns: { wholeOn: UInt8, isCut: UInt8 },
  uses: { Side, sidesMet },
  body: ({ sides, low, kept, used, pointIds }, { Side, sidesMet }) => {
    const met = sidesMet(sides);
    if (met === 0 || met >= Side.unknown) return { wholeOn: 0, isCut: 0 };
    if ((met & low) !== 0 && (met & ~low) !== 0) return { wholeOn: 0, isCut: 1 };
    const wholeOn = kept & ((met & low) !== 0 ? Side.below : Side.above);
    if (wholeOn !== 0) for (const id of pointIds) used.set(id, 1);
    return { wholeOn, isCut: 0 };
  },
});

const copyWholeCells = visitCells({
  name: 'copyWholeCells',
  args: {
    newIds: pointsIn(Id),
    start: fieldIn(Id),
    source: fieldIn(Id),
    side: fieldIn(Id),
    ...cellOutputs,
  },
  uses: { Side },
  body: (inputs, { Side }) => {
    const { newIds, start, source, side, shape, pointCount, index } = inputs;
    const { shapes, ends, connectivity, sources, areAbove } = inputs;
    for (let n = 0; n < pointCount; n++) connectivity.set(start + n, newIds[n]);
    shapes.set(index, shape);
    ends.set(index, start + pointCount);
    sources.set(index, source);
    areAbove.set(index, side === Side.above ? 1 : 0);
  },
});

export interface WholeCells extends CellCounts {
  /** Writes them at the start of `outputs`. */
  write(outputs: CellOutputs, newIds: IdArray): Promise<void>;
}

/** Sorts out the cells that are kept whole, marking their points as `used`, and those that are cut. */
export async function sortCells(
  cells: CellSet,
  sides: ArrayHandle,
  { keep, ties }: ClipRule,
  used: ArrayHandle,
  context: FilterContext,
): Promise<{ whole: WholeCells; cutIds: IdArray }> {
  const low = Side.below | (ties === 'below' ? Side.at : 0);
  const kept = keep.reduce((bits, side) => bits | Side[side], 0);
  const { wholeOn, isCut } = await context.invoke(classifyCells, { cells, sides, low, kept, used });
  const ids = await indicesWhere(wholeOn, context);
  const chosen = permutedCells(cells, ids);
  const { offsets, total } = await cornerOffsets(chosen, context);

  async function write(outputs: CellOutputs, newIds: IdArray): Promise<void> {
    const [start, side] = [startsOf(offsets), permutedArray(wholeOn, ids)];
    await context.invoke(copyWholeCells, {
      cells: chosen,
      newIds,
      start,
      source: ids,
      side,
      ...outputs,
    });
  }
  return {
    whole: {
      cellCount: ids.length,
      idCount: total,
      shapes: await shapesPresent(chosen, context),
      write,
    },
    cutIds: await indicesWhere(isCut, context),
  };
}
