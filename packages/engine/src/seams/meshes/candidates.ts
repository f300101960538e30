// The points at which a partition may meet another.
import { castArray } from '@meshwright/arrays';
import { cellAt, Shape, singleShapeCells, type StructuredCells } from '@meshwright/cells';
import { pointKindsOf } from '@meshwright/dataset/internal';
import { Float64 } from '@meshwright/types';
import { dimensionOf } from '../../cells/shape-classes.js';
import { bitsIn, Mark } from '../../ghosts/marks.js';
import { once, type Surveyed } from '../border.js';
import { blockOf, type Box, boxAround, NO_BOX } from '../boxes.js';
import { cellsOfGrid, inPlace, Shell, spansOf } from '../grids/blocks.js';
import { realBlockOf } from '../grids/grid-border.js';
import { type CellLists, listsOf } from './cell-lists.js';
import { rimOf } from './rim.js';

/** Marks of the cells that are neither searched for seams nor lent. Covered ones serve only as neighbours. */
const unrealFor = ({ wants }: Surveyed): number =>
  Mark.duplicate | Mark.hidden | (wants.layers > 0 ? 0 : Mark.refined);

export interface Candidates {
  /** At least the cells within reach of the candidates, and their ids if they are not all. */
  readonly lists: CellLists;
  readonly cellIds?: Int32Array;
  /** Not 0 for those among them that are not real. */
  readonly skipped?: Uint8Array;
  /** 1 for each point that is one. */
  readonly flags: Uint8Array;
  /** For cells of dimension 0, 1 and 2: the box of the points that have none of a higher one. */
  readonly flatBoxes: readonly Box[];
}

/** For each point, 2 more than the highest dimension of its real cells; 1 if it has only others. */
function gradesOf(
  { shapes, offsets, ids, alike }: CellLists,
  count: number,
  skipped?: Uint8Array,
): Uint8Array {
  const grades = new Uint8Array(count);
  if (alike && !skipped) {
    const grade = dimensionOf(alike.shape) + 2;
    for (let at = 0; at < ids.length; at++) grades[ids[at]] = grade;
    return grades;
  }
  const ofShape = new Uint8Array(256);
  for (const shape of Object.values(Shape)) ofShape[shape] = dimensionOf(shape) + 2;
  for (let cell = 0; cell < shapes.length; cell++) {
    const grade = skipped?.[cell] ? 1 : ofShape[shapes[cell]];
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++)
      if (grades[ids[at]] < grade) grades[ids[at]] = grade;
  }
  return grades;
}

/** A solid grid meets others only on its surface, so the cells within it need not be listed. */
function onSurfaceOfGrid(surveyed: Surveyed): Candidates | undefined {
  const [{ loan, wants }, unreal] = [surveyed, unrealFor(surveyed)];
  const { cells, pointCount } = loan.own;
  if (cells.kind !== 'structured' || cells.cellCount === 0) return undefined;
  const [{ real, isSolid }, spans] = [realBlockOf(loan), spansOf(cells.dimensions)];
  if (!isSolid || bitsIn(loan.marks.cell) & unreal & ~Mark.duplicate) return undefined;
  const flags = new Uint8Array(pointCount);
  const surface = new Shell(inPlace(real, 'point', spans), 1, spans);
  for (const id of surface.ids(blockOf(cells.dimensions))) flags[id] = 1;
  const cellIds = new Shell(real, Math.max(wants.layers, 1), spans).ids(
    cellsOfGrid(cells.dimensions),
  );
  const marks = loan.marks.cell;
  const skipped = marks && Uint8Array.from(cellIds, (id) => marks[id] & unreal);
  return { lists: gridLists(cells, cellIds), cellIds, skipped, flags, flatBoxes: [] };
}

function gridLists(cells: StructuredCells, cellIds: Int32Array): CellLists {
  const [nx = 1, ny = 1] = cells.extents;
  const [cx, cy] = [Math.max(nx - 1, 1), Math.max(ny - 1, 1)];
  const corners = cellAt(cells, 0).pointIds;
  const ids = new Int32Array(cellIds.length * corners.length);
  cellIds.forEach((id, n) => {
    const first = (id % cx) + nx * ((Math.floor(id / cx) % cy) + ny * Math.floor(id / (cx * cy)));
    for (let c = 0; c < corners.length; c++) ids[n * corners.length + c] = first + corners[c];
  });
  const { shape, pointCount } = cells;
  return listsOf(singleShapeCells({ shape, connectivity: ids, pointCount }));
}

/**
 * Those that adjacency sets list, where there are such. Otherwise those on the rim, those that no
 * cell uses, and any within the `further` boxes.
 */
export function candidatesOf(surveyed: Surveyed, further: readonly Box[]): Candidates {
  const { own, marks } = surveyed.loan;
  const kinds = pointKindsOf(own.ties, own.pointCount);
  const isListed = kinds?.table.some(({ neighbors }) => neighbors);
  const ofGrid = isListed || further.length > 0 ? undefined : onSurfaceOfGrid(surveyed);
  if (ofGrid) return ofGrid;

  const [lists, count] = [listsOf(own.cells), own.pointCount];
  const unreal = unrealFor(surveyed);
  const skipped = marks.cell?.map((mark) => mark & unreal);
  const grades = gradesOf(lists, count, skipped);
  const isSettled = kinds?.table.every(({ neighbors }) => neighbors);
  const flags = isSettled ? new Uint8Array(count) : rimOf(lists, count, skipped);
  const positions = once(() => castArray(own.points, Float64).toTypedArray());
  for (const { low, high } of isSettled ? [] : further) {
    const xs = positions();
    for (let point = 0, at = 0; point < count; point++, at += 3)
      if (xs[at] >= low[0] && xs[at] <= high[0] && xs[at + 1] >= low[1] && xs[at + 1] <= high[1])
        if (xs[at + 2] >= low[2] && xs[at + 2] <= high[2]) flags[point] = 1;
  }
  const labels = kinds?.labels.toTypedArray();
  const listed = kinds?.table.map(({ neighbors }) => neighbors?.length);
  const present = [false, false, false, false, false, false];
  for (let point = 0; point < count; point++) {
    const sharers = labels && listed![labels[point]];
    if (grades[point] === 1) flags[point] = 0;
    else if (sharers !== undefined) flags[point] = Number(sharers > 0);
    else if (grades[point] === 0) flags[point] = 1;
    present[grades[point]] = true;
  }
  const flatBoxes = [2, 3, 4].map((grade) =>
    present[grade] && !isSettled
      ? boxAround(positions(), (point) => grades[point] === grade)
      : NO_BOX,
  );
  return { lists, skipped, flags, flatBoxes };
}
