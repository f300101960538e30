import { axesOf } from '@meshwright/arrays';
import { type DataSet, rectilinearGrid } from '@meshwright/dataset';
import { DataError, MAX_ID } from '@meshwright/types';
import { spellExtent } from '../../model/extent.js';
import { gridAxes } from '../../model/grid-axes.js';
import { latticeOf, latticePoints } from '../../model/lattice.js';
import type { Target } from '../../model/target.js';
import { type PlacedGrid, tile } from '../../model/tiling.js';
import { dataArray } from './data-elements.js';
import type { Element } from './elements.js';
import { inOneType, type Layout, type Piece } from './layout.js';
import { pointElements } from './meshes.js';

function refusal({ path }: Target, reason: string, instead: string): DataError {
  return new DataError(`${path}: ${reason}. Write a ${instead} file instead.`);
}

/** The partitions that have points, as pieces of one grid. If none has, one empty piece. */
function placed(partitions: readonly DataSet[], target: Target): readonly PlacedGrid[] {
  const first = [0, 0, 0];
  const grids = partitions
    .filter(({ pointCount }) => pointCount > 0)
    .map((data) => {
      if (data.cells.kind === 'structured')
        return { data, first, dimensions: data.cells.dimensions };
      throw refusal(target, 'This format holds only grids, and the cells are unstructured', '.vtu');
    });
  if (grids.length === 0) {
    return [
      {
        data: rectilinearGrid({ axes: [[], [], []], fields: partitions[0].fields }),
        first,
        dimensions: first,
      },
    ];
  }
  const tiles = tile(grids);
  if (tiles) return tiles;
  throw refusal(
    target,
    `The ${grids.length} partitions do not join up into one grid`,
    '.vtm or .vtu',
  );
}

/** `grids` at the first indices that their ties give, if those put them together in the same way. */
function atOwnIndices(grids: readonly PlacedGrid[]): readonly PlacedGrid[] {
  if (!grids.every(({ data }) => data.ties?.firstIndex)) return grids;
  const moved = grids.map((grid) => ({
    ...grid,
    first: grid.first.map((_, axis) => grid.data.ties!.firstIndex![axis] ?? 0),
  }));
  const shiftOf = (g: number): string =>
    moved[g].first.map((low, a) => low - grids[g].first[a]).join();
  const fits = ({ first, dimensions }: PlacedGrid): boolean =>
    first.every((low, a) => Math.abs(low) + dimensions[a] <= MAX_ID);
  return moved.every((grid, g) => fits(grid) && shiftOf(g) === shiftOf(0)) ? moved : grids;
}

/** As {@link atOwnIndices}, unless counting from another origin would round the first point. */
function imagesAtOwnIndices(grids: readonly PlacedGrid[]): readonly PlacedGrid[] {
  const moved = atOwnIndices(grids);
  const lattice = moved !== grids && latticeOf(moved);
  if (!lattice) return grids;
  const [{ first, data }] = moved;
  const start = latticePoints(lattice, { first, dimensions: [1, 1, 1] });
  return data.points.get(0).every((x, c) => x === start[c]) ? moved : grids;
}

function pieceOf(grid: PlacedGrid, ...geometry: Element[]): Piece {
  return {
    data: grid.data,
    attributes: { Extent: spellExtent(grid) },
    geometry,
    fields: grid.data.fields,
    extent: grid,
  };
}

/** Grids whose points are evenly spaced, along the axes or not, as an image. */
export function imageLayout(partitions: readonly DataSet[], target: Target): Layout {
  const grids = imagesAtOwnIndices(placed(partitions, target));
  const pieces = grids.map((grid) => pieceOf(grid));
  if (grids[0].data.pointCount === 0) return { pieces };
  const lattice = latticeOf(grids);
  if (!lattice) {
    throw refusal(
      target,
      "The grid's points are not evenly spaced",
      axesOf(grids[0].data.points) ? '.vtr' : '.vts',
    );
  }
  const { origin, steps } = lattice;
  const isTurned = steps.some((step, axis) => step.some((x, c) => x !== 0 && c !== axis));
  const spacing = steps.map((step, axis) => (isTurned ? Math.hypot(...step) : step[axis]));
  const direction = [0, 1, 2].flatMap((c) =>
    steps.map((step, axis) => step[c] / (spacing[axis] || 1)),
  );
  const attributes = {
    Origin: origin.join(' '),
    Spacing: spacing.join(' '),
    Direction: isTurned ? direction.join(' ') : undefined,
  };
  return { attributes, pieces };
}

/** Grids whose lines run along the axes as a rectilinear grid. */
export function rectilinearLayout(partitions: readonly DataSet[], target: Target): Layout {
  const grids = atOwnIndices(placed(partitions, target));
  const axes = inOneType(
    grids.flatMap((grid) => {
      const found = gridAxes(grid);
      if (!found) throw refusal(target, "The grid's lines do not run along the axes", '.vts');
      return found;
    }),
  );
  const coordinates = (g: number): Element[] =>
    [...'xyz'].map((name, a) => dataArray(name, axes[3 * g + a]));
  return {
    pieces: grids.map((grid, g) => pieceOf(grid, { tag: 'Coordinates', children: coordinates(g) })),
  };
}

/** Any grids as a structured grid. */
export function curvilinearLayout(partitions: readonly DataSet[], target: Target): Layout {
  const grids = atOwnIndices(placed(partitions, target));
  const points = pointElements(grids.map(({ data }) => data));
  return { pieces: grids.map((grid, g) => pieceOf(grid, points[g])) };
}
