// A grid is lent a larger grid, in which what no neighbour has is hidden.
import {
  allocateTypedArray,
  type ArrayHandle,
  cartesianProduct,
  permutedArray,
  transformedArray,
  windowArray,
  wrapArray,
} from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import { Id, type Id3, UInt8, type Vec3 } from '@meshwright/types';
import type { Wants } from '../../contract/wants.js';
import type { LentVisitor, Loan, Place } from '../../ghosts/loan.js';
import { bitsIn, Mark } from '../../ghosts/marks.js';
import { type Layout, loanWith, once } from '../border.js';
import {
  AXES,
  blockOf,
  type Box,
  countIn,
  grown,
  hullOf,
  overlapOf,
  partsOutside,
  sizesOf,
} from '../boxes.js';
import { Runs } from '../runs.js';
import { type Atlas, blockAt, isCoarser, type Placement } from './atlas.js';
import { cellsOfGrid, eachRow, type Indexer, indexIn, inPlace, spansOf } from './blocks.js';
import { type GridBorder, shellOf, shellPoints } from './grid-border.js';
import { joinedAxes } from './joined-axes.js';

/** What one neighbour has of the larger grid. */
export interface Share {
  readonly placement: Placement;
  /** In the borrower's indices. */
  readonly cells: Box;
  /** A coarser level lends no values: its cells only show that the mesh goes on. */
  readonly border?: GridBorder;
}

/** Gives the index in a neighbour's shell of an entry that it shares. */
function indexInShell({ placement, border }: Share, place: Place): Indexer {
  const [{ indexOf }, [di, dj, dk]] = [shellOf(border!, place), placement.shift];
  return (i, j, k) => indexOf(i - di, j - dj, k - dk);
}

const sumOf = { type: Id, forward: (at: Vec3): number => at[0] + at[1] + at[2] };

/** @param hasGaps - Whether the neighbours leave some of the `whole` without values. */
function layoutOf(
  place: Place,
  own: GridBorder,
  whole: Box,
  shares: readonly Share[],
  hasGaps: boolean,
): Layout {
  const spans = spansOf(own.dimensions);
  const [all, ours, real] = [whole, cellsOfGrid(own.dimensions), own.real].map((cells) =>
    inPlace(cells, place, spans),
  );
  const [target, source, [nx, ny]] = [indexIn(all), indexIn(ours), sizesOf(all)];
  const strides = [1, ours.high[0], ours.high[0] * ours.high[1]];
  const nearest = AXES.map((axis) =>
    Int32Array.from(
      { length: sizesOf(all)[axis] },
      (_, n) => strides[axis] * Math.max(0, Math.min(all.low[axis] + n, ours.high[axis] - 1)),
    ),
  );
  function runs(): Runs {
    const runs = new Runs();
    const copy = (block: Box, from: number, indexOf: Indexer): void =>
      eachRow(block, (i, j, k, count) => runs.add(from, indexOf(i, j, k), target(i, j, k), count));
    const [i0, j0, k0] = all.low;
    // What no neighbour has is like the nearest own value, as a stencil would have it at a grid's edge.
    for (const block of hasGaps ? partsOutside(all, ours) : [])
      eachRow(block, (first, j, k, count) => {
        const row = nearest[1][j - j0] + nearest[2][k - k0];
        for (let i = first; i < first + count; i++)
          runs.add(0, row + nearest[0][i - i0], target(i, j, k));
      });
    // Neighbours overwrite ghosts, but no real point: a field may differ on the two sides of a seam.
    for (const block of partsOutside(ours, real)) copy(block, 0, source);
    // At a finer level's edge, values are to be the same with ghosts as without.
    const inward = (at: number, axis: number): number =>
      Math.max(real.low[axis], Math.min(at, real.high[axis] - 1));
    for (const { border, cells } of countIn(real) < countIn(ours) ? shares : [])
      for (const block of border ? [] : partsOutside(inPlace(cells, place, spans), real))
        eachRow(block, (first, j, k, count) => {
          for (let i = first; i < first + count; i++)
            runs.add(0, source(inward(i, 0), inward(j, 1), inward(k, 2)), target(i, j, k));
        });
    shares
      .filter(({ border }) => border)
      .forEach((share, n) =>
        copy(inPlace(share.cells, place, spans), n + 1, indexInShell(share, place)),
      );
    copy(real, 0, source);
    return runs;
  }
  const window = { shape: ours.high, strides: [1, nx, nx * ny], offsets: all.low.map((at) => -at) };
  const [i, j, k] = nearest.map((ids) => wrapArray(ids));
  const ids = transformedArray(cartesianProduct([i, j, k]) as ArrayHandle<typeof Id3>, sumOf);
  return {
    count: countIn(all),
    runs: once(runs),
    padded: (values) => permutedArray(values, ids),
    cropped: (values) => windowArray(values, window),
  };
}

function cellMarksOf(
  loan: Loan,
  own: GridBorder,
  whole: Box,
  shares: readonly Share[],
): Uint8Array {
  const marks = allocateTypedArray(UInt8, countIn(whole)).fill(Mark.hidden | Mark.elsewhere);
  const target = indexIn(whole);
  function paint(block: Box, bits: number, given?: Uint8Array, indexOf?: Indexer): void {
    eachRow(block, (i, j, k, count) => {
      const to = target(i, j, k);
      const from = given ? indexOf!(i, j, k) : 0;
      if (!given && count > 16) marks.fill(bits, to, to + count);
      else for (let n = 0; n < count; n++) marks[to + n] = bits | (given ? given[from + n] : 0);
    });
  }
  const ours = cellsOfGrid(own.dimensions);
  paint(ours, 0, loan.marks.cell, indexIn(ours));
  for (const share of shares) {
    const { border, cells } = share;
    if (border) paint(cells, Mark.elsewhere, border.cellMarks, indexInShell(share, 'cell'));
    else
      for (const block of partsOutside(cells, own.real)) paint(block, Mark.coarse | Mark.elsewhere);
  }
  return marks;
}

/** The marks of a grid's own points, with those that an earlier grid or a finer level counts. */
function ownedPoints({ marks, own }: Loan, border: GridBorder, near: readonly Share[]): Uint8Array {
  const owned = allocateTypedArray(UInt8, own.pointCount);
  if (marks.point) owned.set(marks.point);
  const [spans, target] = [spansOf(border.dimensions), indexIn(blockOf(border.dimensions))];
  for (const share of near) {
    if (!share.border) continue;
    const isEarlier = share.border.position < border.position;
    if (!isEarlier && !share.border.pointMarks) continue;
    const [{ pointMarks }, indexOf] = [share.border, indexInShell(share, 'point')];
    const shared = [border.real, blockAt(share.placement)].map((at) => inPlace(at, 'point', spans));
    eachRow(shared.reduce(overlapOf), (i, j, k, count) => {
      const to = target(i, j, k);
      const from = pointMarks ? indexOf(i, j, k) : 0;
      for (let n = 0; n < count; n++) {
        const mark = pointMarks?.[from + n];
        if (mark ? mark & Mark.refined : isEarlier) owned[to + n] |= Mark.elsewhere;
      }
    });
  }
  return owned;
}

/** The `marks` of a grid's own points, on those of the larger grid. */
function spreadOver(all: Box, marks: Uint8Array, { dimensions }: GridBorder): Uint8Array {
  const spread = allocateTypedArray(UInt8, countIn(all)).fill(Mark.elsewhere);
  const [source, target] = [indexIn(blockOf(dimensions)), indexIn(all)];
  eachRow(blockOf(dimensions), (i, j, k, count) =>
    spread.set(marks.subarray(source(i, j, k), source(i, j, k) + count), target(i, j, k)),
  );
  return spread;
}

function eachLent(own: GridBorder, whole: Box, shares: readonly Share[], visit: LentVisitor): void {
  const target = indexIn(whole);
  for (const [n, { cells, placement }] of shares.entries()) {
    const { grid, shift, scale } = placement;
    const idOf = indexIn(cellsOfGrid(grid.dimensions));
    const theirs = (at: number, axis: number): number =>
      Math.floor((at - shift[axis]) / scale[axis]);
    let blocks = partsOutside(cells, own.real);
    for (const later of isCoarser(placement) ? shares.slice(n + 1) : [])
      blocks = blocks.flatMap((block) => partsOutside(block, later.cells));
    for (const block of blocks)
      eachRow(block, (first, j, k, count) => {
        for (let i = first; i < first + count; i++)
          visit(target(i, j, k), grid.position, idOf(theirs(i, 0), theirs(j, 1), theirs(k, 2)));
      });
  }
}

/** `loan`, which is of a grid alone, with what it `wants` of the grids around it. */
export function gridLoan(
  loan: Loan,
  own: GridBorder,
  atlas: Atlas,
  borders: ReadonlyMap<number, GridBorder>,
  wants: Wants,
): Loan {
  const spans = spansOf(own.dimensions);
  const halo = grown(
    own.real,
    spans.map((span) => span * wants.layers),
  );
  const near = atlas.around(own, wants.layers).flatMap((placement): Share[] => {
    const border = isCoarser(placement) ? undefined : borders.get(placement.grid.position);
    const cells = overlapOf(halo, blockAt(placement));
    return border || isCoarser(placement) ? [{ placement, border, cells }] : [];
  });
  const point = wants.owners ? ownedPoints(loan, own, near) : loan.marks.point;
  const place = atlas.placeOf(own.position)!;
  const shares = near.filter(({ cells }) => partsOutside(cells, own.real).length > 0);
  if (shares.length === 0) return { ...loan, marks: { ...loan.marks, point }, place };

  const whole = shares.map(({ cells }) => cells).reduce(hullOf, cellsOfGrid(own.dimensions));
  const all = inPlace(whole, 'point', spans);
  const cell = cellMarksOf(loan, own, whole, shares);
  const hasGaps = Boolean(bitsIn(cell) & (Mark.hidden | Mark.coarse));
  const layouts = {
    point: layoutOf('point', own, whole, shares, hasGaps),
    cell: layoutOf('cell', own, whole, shares, hasGaps),
  };
  const lenders = shares.flatMap(({ border }) => border ?? []);
  const points =
    joinedAxes(loan.own, own, all, shares) ??
    layouts.point.runs().copied([loan.own.points, ...lenders.map(shellPoints)], countIn(all));
  return {
    ...loanWith(loan, { cells: structuredCells(sizesOf(all)), points }, layouts, lenders, wants),
    marks: {
      cell,
      point: point && spreadOver(all, point, own),
    },
    place: { ...place, firstIndex: AXES.map((axis) => place.firstIndex[axis] + all.low[axis]) },
    eachLent: (visit) => eachLent(own, whole, shares, visit),
  };
}
