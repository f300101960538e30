import type { ArrayHandle } from '@meshwright/arrays';
import { type CellSet, Shape } from '@meshwright/cells';
import type { Copies, FilterContext } from '@meshwright/engine';
import {
  cellsOfShapes,
  copyCells,
  type DerivedCells,
  dimensionOf,
  isLinear,
  joinCells,
  startsOf,
} from '@meshwright/engine/internal';
import { Id } from '@meshwright/types';
import { fieldIn, gather, literal, shapesPresent, visitCells, wholeOut } from '@meshwright/worklet';
import { allocateSimplices, type CellSimplices } from './allocate.js';
import { tetrahedraOf } from './tetrahedra.js';
import { trianglesOf } from './triangles.js';

const countRuns = visitCells({
  name: 'countRuns',
  args: { size: literal(Id) },
  returns: Id,
  body: ({ size, pointCount }) => Math.max(pointCount - size + 1, 0),
});

const writeRuns = visitCells({
  name: 'writeRuns',
  args: { size: literal(Id), first: fieldIn(Id), ids: wholeOut(Id) },
  body: ({ size, first, ids, pointIds, pointCount }) => {
    for (let run = 0; run + size <= pointCount; run++) {
      for (let n = 0; n < size; n++) ids.set(size * (first + run) + n, pointIds[run + n]);
    }
  },
});

/** Each point of the cells as a vertex, or each two in a row as a line. */
async function runsOf(
  cells: CellSet,
  size: number,
  context: FilterContext,
): Promise<CellSimplices> {
  const counts = await context.invoke(countRuns, { cells, size });
  const runs = await allocateSimplices(
    size === 1 ? Shape.vertex : Shape.line,
    counts,
    cells,
    context,
  );
  await context.invoke(writeRuns, {
    cells,
    size,
    first: startsOf(runs.offsets),
    ids: runs.cells.connectivity,
  });
  return runs;
}

/** Cells over the same points as before, and the old cell that each comes from. */
export interface SplitCells {
  readonly cells: CellSet;
  readonly origins: { readonly cells?: Copies };
}

/**
 * Cuts the linear cells whose shape is `chosen` into vertices, lines, triangles and tetrahedra, in
 * that order, and lists the other cells after them. Cut cells agree on the faces between them.
 * No point is added or renumbered.
 */
export async function splitCells(
  cells: CellSet,
  points: ArrayHandle,
  context: FilterContext,
  chosen: (shape: Shape) => boolean = () => true,
): Promise<SplitCells> {
  const isCut = (shape: Shape): boolean => isLinear(shape) && chosen(shape);
  const shapes = await shapesPresent(cells, context);
  if (!shapes.some(isCut)) return { cells, origins: {} };

  const parts: DerivedCells[] = [];
  for (const dimension of new Set(shapes.filter(isCut).map(dimensionOf).sort())) {
    const some = await cellsOfShapes(
      cells,
      (shape) => isCut(shape) && dimensionOf(shape) === dimension,
      context,
    );
    const part = await (dimension < 2
      ? runsOf(some.cells, dimension + 1, context)
      : (dimension === 2 ? trianglesOf : tetrahedraOf)(some.cells, points, context));
    parts.push(
      some.cells === cells
        ? part
        : { ...part, cellIds: await gather(some.ids, part.cellIds, context) },
    );
  }
  if (!shapes.every(isCut)) {
    const rest = await cellsOfShapes(cells, (shape) => !isCut(shape), context);
    parts.push({ cells: await copyCells(rest.cells, context), cellIds: rest.ids });
  }
  const joined = await joinCells(parts, context);
  return { cells: joined.cells, origins: { cells: { kind: 'copies', ids: joined.cellIds } } };
}
