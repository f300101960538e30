// The pieces of the cells that a clip cuts.
import {
  allocateArray,
  type ArrayHandle,
  compositeArray,
  ListArray,
  permutedArray,
  viewArray,
} from '@meshwright/arrays';
import { hasClipCases } from '@meshwright/cell-math/internal';
import type { IdArray } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { Id, Id2 } from '@meshwright/types';
import { countsToOffsets, gather, groupEqual, shapesPresent } from '@meshwright/worklet';
import { splitSome } from '../../contour/cells/split-some.js';
import type { CellCounts, CellOutputs } from './output.js';
import { findCases, listEdges, writePieces } from './piece-worklets.js';
import { CaseBook, type ClipRule, Size } from './table.js';

export interface Pieces extends CellCounts {
  /** The distinct edges that get a point. */
  readonly edges: ArrayHandle<typeof Id2>;
  /** Filled by `write`. */
  readonly centers: ListArray<typeof Id>;
  /** Writes the pieces after the `whole` cells, and numbers their points after `copyCount` copies. */
  write(outputs: CellOutputs, newIds: IdArray, whole: CellCounts, copyCount: number): Promise<void>;
}

/** Counts the pieces of the cells with `cutIds`, and marks the old points that they use. */
export async function countPieces(
  data: DataSet,
  cutIds: IdArray,
  sides: ArrayHandle,
  rule: ClipRule,
  used: ArrayHandle,
  context: FilterContext,
): Promise<Pieces> {
  const { invoke } = context;
  const { cells, sources } = await splitSome(
    data,
    cutIds,
    (shape) => !hasClipCases(shape),
    context,
  );
  const shapes = await shapesPresent(cells, context);

  const book = CaseBook.of(shapes, rule);
  const occur = allocateArray(Id, book.caseCount);
  const cases = await invoke(findCases, { cells, sides, firsts: book.firsts, occur });
  const { starts, records, shapes: made } = book.table((await occur.toHost()).toTypedArray());
  const record = await gather(starts, cases, context);

  const lists: { offsets: IdArray; total: number }[] = [];
  for (const size of Object.values(Size)) {
    const ofRecords = viewArray(records, Math.min(size, records.length));
    lists.push(await countsToOffsets(permutedArray(ofRecords, record), context));
  }
  const places = lists.map(({ offsets }) => viewArray(offsets, 0, cells.cellCount));

  const edges = allocateArray(Id2, lists[Size.edges].total);
  await invoke(listEdges, { cells, record, records, first: places[Size.edges], edges, used });
  const distinct = await groupEqual(edges, context);
  const centers = new ListArray(
    allocateArray(Id, lists[Size.centerIds].total),
    allocateArray(Id, lists[Size.centers].total + 1),
  );

  async function write(
    outputs: CellOutputs,
    newIds: IdArray,
    whole: CellCounts,
    copyCount: number,
  ): Promise<void> {
    await invoke(writePieces, {
      ...outputs,
      cells,
      record,
      records,
      firsts: compositeArray(places),
      source: sources,
      newIds,
      points: data.points,
      weights: book.weights,
      edgePoints: distinct.groups,
      before: [whole.cellCount, whole.idCount, copyCount, copyCount + distinct.firsts.length, 0],
      centerEnds: viewArray(centers.offsets, 1),
      centerIds: centers.values,
    });
  }
  return {
    cellCount: lists[Size.pieces].total,
    idCount: lists[Size.ids].total,
    shapes: made,
    edges: await gather(edges, distinct.firsts, context),
    centers,
    write,
  };
}
