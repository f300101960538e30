// VTK's structured files hold pieces of one grid, each with its extent. Partitions know only their
// points, so their places are worked out from those.
import { axesOf } from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import { type Extent, sizeOf, unionOfExtents } from './extent.js';
import { placeByCorners } from './tiling-corners.js';

const AXES = [0, 1, 2];
/** Coordinates are one if they differ by less than this share of the narrowest cell. */
const SAME_COORDINATE = 1e-4;

/** A grid, and where it lies in a larger one. */
export interface PlacedGrid extends Extent {
  readonly data: DataSet;
}

/** Where each of `runs` starts in the list of all their coordinates, if each is unbroken there. */
function placeAlong(runs: readonly number[][]): number[] | undefined {
  const gaps = runs.flatMap((run) => run.slice(1).map((x, at) => x - run[at]));
  const sign = Math.sign(gaps.at(0) ?? 1);
  const narrowest = gaps.reduce((least, gap) => Math.min(least, Math.abs(gap)), Infinity);
  const tolerance = gaps.length > 0 ? SAME_COORDINATE * narrowest : 0;
  const places = new Map<number, number>();
  let [place, previous] = [-1, NaN];
  for (const x of runs.flat().sort((a, b) => sign * (a - b))) {
    if (!(Math.abs(x - previous) <= tolerance)) place++;
    places.set((previous = x), place);
  }
  const starts = runs.map((run) => places.get(run[0])!);
  return runs.every((run, r) => run.every((x, at) => places.get(x) === starts[r] + at))
    ? starts
    : undefined;
}

function placeByAxes(grids: readonly PlacedGrid[]): PlacedGrid[] | undefined {
  const starts = AXES.map((a) =>
    placeAlong(grids.map(({ data }) => Array.from(axesOf(data.points)![a], Number))),
  );
  if (!starts.every((each) => each !== undefined)) return undefined;
  return grids.map((grid, g) => ({ ...grid, first: starts.map((each) => each[g]) }));
}

/** The cells of `extent`, as an extent of their own. An axis with one point has one layer. */
function cellsOf({ first, dimensions }: Extent): Extent {
  return { first, dimensions: dimensions.map((count) => Math.max(1, count - 1)) };
}

function fillsBox(grids: readonly PlacedGrid[]): boolean {
  const whole = unionOfExtents(grids);
  const isFlat = ({ dimensions }: Extent): boolean =>
    dimensions.some((count, a) => count === 1 && whole.dimensions[a] > 1);
  const [box, blocks] = [cellsOf(whole), grids.map(cellsOf)];
  if (grids.some(isFlat) || sizeOf(box) > blocks.reduce((sum, block) => sum + sizeOf(block), 0))
    return false;
  const covered = new Uint8Array(sizeOf(box));
  for (const { first, dimensions } of blocks) {
    for (let k = first[2]; k < first[2] + dimensions[2]; k++) {
      for (let j = first[1]; j < first[1] + dimensions[1]; j++) {
        const row = first[0] + box.dimensions[0] * (j + box.dimensions[1] * k);
        covered.fill(1, row, row + dimensions[0]);
      }
    }
  }
  return !covered.includes(0);
}

/** `grids` with the extents, from 0, in which together they fill one box, if they do. */
export function tile(grids: readonly PlacedGrid[]): readonly PlacedGrid[] | undefined {
  if (grids.length < 2) return grids;
  const placed = grids.every(({ data }) => axesOf(data.points))
    ? placeByAxes(grids)
    : placeByCorners(grids);
  if (!placed) return undefined;
  const corner = unionOfExtents(placed).first;
  const moved = placed.map((grid) => ({
    ...grid,
    first: grid.first.map((low, a) => low - corner[a]),
  }));
  return fillsBox(moved) ? moved : undefined;
}
