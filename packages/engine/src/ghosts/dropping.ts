// Takes the cells that do not count out of a filter's new mesh, by the marks that they have inherited.
import { allocateArray, allocateTypedArray, indexArray, wrapArray } from '@meshwright/arrays';
import { type IdArray, type StructuredCells, toExplicitCells } from '@meshwright/cells';
import { type DataSet, toHost } from '@meshwright/dataset';
import { pointMarks, withMarks } from '@meshwright/dataset/internal';
import { Id, UInt8 } from '@meshwright/types';
import { gather, reduce } from '@meshwright/worklet';
import { extractCells, renumberPoints } from '../cells/copy-cells.js';
import { numberKept } from '../cells/ids.js';
import { subgrid } from '../cells/subgrid.js';
import type { FilterContext } from '../contract/context.js';
import { completeMesh } from '../mapping/new-mesh.js';
import { sizesOf } from '../seams/boxes.js';
import { blockWithout, cellsOfGrid, inPlace, spansOf } from '../seams/grids/blocks.js';
import { lacksBits } from './ghost-flags.js';
import { type Loan, ownMarks } from './loan.js';
import { Mark, marksIn } from './marks.js';

/** The marks of a partition's points, with those of the ones that no cell which counts has. */
export function uncountedPoints({
  own,
  marks,
}: Pick<Loan, 'own' | 'marks'>): Uint8Array | undefined {
  const { point: given, cell: ofCells } = marks;
  if (!ofCells) return given;
  const cells = toExplicitCells(own.cells);
  const [offsets, ids] = [cells.offsets.toTypedArray(), cells.connectivity.toTypedArray()];
  const [REAL, UNREAL, COVERED] = [1, 2, 4];
  const found = allocateTypedArray(UInt8, own.pointCount);
  ofCells.forEach((mark, cell) => {
    const kind = mark === 0 ? REAL : mark & Mark.refined ? COVERED : UNREAL;
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) found[ids[at]] |= kind;
  });
  // A finer level has all the points around the cells that it covers.
  for (let id = 0; id < found.length; id++)
    found[id] =
      (given?.[id] ?? 0) |
      (found[id] >= COVERED ? Mark.refined : found[id] === UNREAL ? Mark.duplicate : 0);
  return found;
}

/**
 * `result` without the cells that have any of `bits`.
 *
 * @param loan - If `result` has the very points of this, the partition's own stay, used or not.
 */
export async function withoutCells(
  result: DataSet,
  bits: number,
  loan: Loan | undefined,
  context: FilterContext,
): Promise<DataSet> {
  const mark = marksIn(result, 'cell');
  if (!mark) return result;
  const flags = await context.invoke(lacksBits, { mark, bits });
  if (!loan && (await reduce(flags, context)) === flags.length) return result;
  const mesh = await extractCells(result.cells, flags, { keepPoints: Boolean(loan) }, context);
  if (!loan) return completeMesh(result, mesh, context);

  const { own, cropped } = loan;
  let [{ cells }, origins] = [mesh, mesh.origins];
  if (cropped) {
    const ids = (await gather(
      cropped(indexArray(result.pointCount), 'point'),
      indexArray(own.pointCount),
      context,
    )) as IdArray;
    const numbers = allocateArray(Id, result.pointCount);
    await context.invoke(numberKept, { id: ids, numbers });
    cells = await renumberPoints(cells, numbers, own.pointCount, context);
    origins = { ...origins, points: { kind: 'copies', ids } };
  }
  const kept = await completeMesh(result, { cells, origins }, context);
  const cell = ownMarks(loan);
  if (!cell?.some(Boolean)) return kept;

  // A point that only ghosts had, before the filter or after it, is for another partition to count.
  await Promise.all([toHost(own), toHost(result)]);
  const ofNew = (mark.toTypedArray() as Uint8Array).map((each) => each & bits);
  const after = wrapArray(uncountedPoints({ own: result, marks: { cell: ofNew } })!);
  const point = uncountedPoints({ own, marks: { point: pointMarks(own), cell } })!;
  (cropped?.(after, 'point') ?? after).toTypedArray().forEach((each, id) => {
    const mark = point[id] | Number(each);
    point[id] = mark & Mark.refined ? (mark ^ Mark.refined) | Mark.duplicate : mark;
  });
  return withMarks(kept, 'point', point);
}

/** A grid stays one: it loses its layers of lent cells, and marks what else does not count. */
export async function gridWithoutLent(result: DataSet, context: FilterContext): Promise<DataSet> {
  const marksOf = async (data: DataSet): Promise<Uint8Array | undefined> =>
    (await marksIn(data, 'cell')?.toHost())?.toTypedArray() as Uint8Array | undefined;
  const grid = result.cells as StructuredCells;
  let marks = await marksOf(result);
  if (marks?.some((mark) => mark & Mark.elsewhere)) {
    const { block, count } = blockWithout(Mark.elsewhere, marks, cellsOfGrid(grid.dimensions));
    const points = inPlace(block, 'point', spansOf(grid.dimensions));
    const chosen = sizesOf(points).map((length, axis) =>
      Array.from({ length: count && length }, (_, n) => points.low[axis] + n),
    );
    result = await completeMesh(
      result,
      await subgrid(grid, result.points, chosen, context),
      context,
    );
    marks = await marksOf(result);
  }
  // The fields that mark ghosts have come along, but the nesting sets do not hold any more.
  if (!marks?.some((mark) => mark & (Mark.refined | Mark.elsewhere))) return result;
  const stored = allocateTypedArray(UInt8, marks.length);
  marks.forEach((mark, id) => (stored[id] = mark & Mark.elsewhere ? Mark.duplicate : mark));
  return withMarks(result, 'cell', stored);
}
