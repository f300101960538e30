import type { CellSet } from '@meshwright/cells';
import type { Loan } from '../../ghosts/loan.js';
import { Mark } from '../../ghosts/marks.js';
import { cellSetOf, joinedLists, listsOf } from './cell-lists.js';

/**
 * Gives the ghosts that stand for cells of other partitions points of their own, as the real cells are
 * lent in their place. Such a ghost touches real cells only on seams. Others, as beyond a wall, stay.
 *
 * @param copies - Gets the old id of each new point.
 */
export function withGhostsApart(
  { own, marks }: Loan,
  seam: Set<number>,
  copies: number[],
): CellSet {
  if (!marks.cell?.some((mark) => mark & Mark.duplicate)) return own.cells;
  const [lists, isReal] = [listsOf(own.cells), new Uint8Array(own.pointCount)];
  const pointsOf = (cell: number): Int32Array =>
    lists.ids.subarray(lists.offsets[cell], lists.offsets[cell + 1]);
  const ghosts: number[] = [];
  marks.cell.forEach((mark, cell) => {
    if (mark & Mark.duplicate) ghosts.push(cell);
    else for (const id of pointsOf(cell)) isReal[id] = 1;
  });
  const apart = new Int32Array(own.pointCount).map((_, id) => id);
  const isApart = new Uint8Array(own.cellCount);
  for (const cell of ghosts) {
    if (pointsOf(cell).some((id) => isReal[id] && !seam.has(id))) continue;
    isApart[cell] = 1;
    for (const id of pointsOf(cell))
      if (isReal[id] && apart[id] === id) apart[id] = own.pointCount + copies.push(id) - 1;
  }
  const runs: { cells: number[]; numbers?: Int32Array }[] = [];
  isApart.forEach((flag, cell) => {
    if (flag !== isApart[cell - 1]) runs.push({ cells: [], numbers: flag ? apart : undefined });
    runs.at(-1)!.cells.push(cell);
  });
  const selections = runs.map(({ cells, numbers }) => ({
    lists,
    cells: new Int32Array(cells),
    numbers,
  }));
  return cellSetOf(joinedLists(selections), own.pointCount + copies.length);
}
