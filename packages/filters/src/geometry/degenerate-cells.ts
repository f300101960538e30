// What merging points does to cells.
import { arrayFrom, type ArrayHandle, constantArray, discardArray } from '@meshwright/arrays';
import { type CellSet, Shape, shapeInfo, toExplicitCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import {
  allocateLists,
  faceSpan,
  faceTable,
  faceTableIn,
  type ListedCells,
  startsOf,
} from '@meshwright/engine/internal';
import { Id, MAX_ID, UInt8 } from '@meshwright/types';
import { fieldIn, shapesPresent, visitCells, wholeIn, wholeOut } from '@meshwright/worklet';

const markProper = visitCells({
  name: 'markProperCells',
  args: { ...faceTableIn, dimensions: wholeIn(Id) },
  returns: UInt8,
  uses: { faceSpan },
  body: ({ table, record, dimensions, shape, pointIds }, { faceSpan }) => {
    let [distinct, a, b, c] = [0, -1, -1, -1];
    for (const id of pointIds) {
      if (distinct < 4 && id !== a && id !== b && id !== c)
        [distinct, a, b, c] = [distinct + 1, id, a, b];
    }
    let polygons = 0;
    for (let face = 0; face < table.get(record); face++) {
      const [start, end] = faceSpan(table, record, face);
      let sides = 0;
      for (let at = start; at < end; at++) {
        if (pointIds[table.get(at)] !== pointIds[table.get(at + 1 < end ? at + 1 : start)]) sides++;
      }
      if (sides >= 3) polygons++;
    }
    return distinct > dimensions.get(shape) && (polygons >= 4 || table.get(record) === 0) ? 1 : 0;
  },
});

/** 1 for each cell that still has its dimension: enough distinct points, and for a solid, faces. */
export async function markProperCells(
  cells: CellSet,
  points: ArrayHandle,
  context: FilterContext,
): Promise<ArrayHandle> {
  const dimensions = arrayFrom(
    UInt8,
    Array.from({ length: 256 }, (_, shape) => shapeInfo(shape)?.dimension ?? 0),
  );
  return context.invoke(markProper, {
    cells,
    ...(await faceTable(cells, points, context)),
    dimensions,
  });
}

/** Gives the number of points kept, so it also counts them, when `ids` are discarded. */
const listOnce = visitCells({
  name: 'listPointsOnce',
  args: { first: fieldIn(Id), ids: wholeOut(Id) },
  returns: Id,
  uses: { Shape },
  body: ({ first, ids, shape, pointIds, pointCount }, { Shape }) => {
    let count = 0;
    for (let n = 0; n < pointCount; n++) {
      const id = pointIds[n];
      let isRepeat = false;
      if (shape === Shape.polyhedron)
        for (let before = 0; before < n; before++) isRepeat ||= pointIds[before] === id;
      else if (shape === Shape.polyLine) isRepeat = n > 0 && pointIds[n - 1] === id;
      else if (shape === Shape.polygon) isRepeat = pointIds[(n + 1) % pointCount] === id;
      if (!isRepeat) ids.set(first + count++, id);
    }
    return count;
  },
});

const SHRINKING: readonly Shape[] = [Shape.polyLine, Shape.polygon, Shape.polyhedron];

/** Takes repeated points out of the cells that can have any number. Other shapes keep theirs. */
export async function withoutRepeats(
  cells: ListedCells,
  context: FilterContext,
): Promise<ListedCells> {
  if (!(await shapesPresent(cells, context)).some((shape) => SHRINKING.includes(shape)))
    return cells;
  const first = constantArray(Id, 0, cells.cellCount);
  const sizes = await context.invoke(listOnce, { cells, first, ids: discardArray(Id, MAX_ID) });
  const lists = await allocateLists(sizes, context);
  if (lists.connectivity.length === cells.connectivity.length) return cells;
  await context.invoke(
    listOnce,
    { cells, first: startsOf(lists.offsets), ids: lists.connectivity },
    { into: sizes },
  );
  return { ...toExplicitCells(cells), ...lists };
}
