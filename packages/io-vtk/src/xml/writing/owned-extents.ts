// VTK lays the pieces of a grid over each other, so one's ghosts would replace another's real cells.
import type { DataSet } from '@meshwright/dataset';
import { CellMark, cellMarks } from '@meshwright/dataset/internal';
import { type Extent, extentFrom, unionOfExtents } from '../../model/extent.js';
import type { Piece } from './layout.js';

const sizesOf = ({ dimensions }: Extent): number[] => dimensions.map((n) => Math.max(n - 1, 1));

const cellCountOf = (extents: readonly Extent[]): number =>
  extents.reduce((sum, extent) => sum + sizesOf(extent).reduce((a, b) => a * b), 0);

const endsOf = ({ first, dimensions }: Extent): number[] =>
  first.flatMap((low, axis) => [low, low + dimensions[axis] - 1]);

/** The extent of the cells that are no ghosts, or all of it if there are none. */
function realExtent(data: DataSet, extent: Extent): Extent {
  const marks = cellMarks(data, false);
  if (!marks?.some((mark) => !(mark & CellMark.duplicate))) return extent;
  const sizes = sizesOf(extent);
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const ends = extent.first.flatMap((first, axis) => {
    let [low, high] = [Infinity, 0];
    marks.forEach((mark, id) => {
      if (mark & CellMark.duplicate) return;
      const index = Math.floor(id / strides[axis]) % sizes[axis];
      low = Math.min(low, index);
      high = Math.max(high, index + 1);
    });
    return [first + low, first + Math.min(high, extent.dimensions[axis] - 1)];
  });
  return extentFrom(ends);
}

/**
 * The extents of the pieces of a grid without the ghosts that stand for each other's cells, if there
 * are such and the rest fills the whole. Ghosts beyond the real cells of all pieces stay.
 */
export function ownedExtents(pieces: readonly Piece[]): Extent[] | undefined {
  const extents = pieces.flatMap(({ extent }) => extent ?? []);
  if (extents.length < 2) return undefined;
  const reals = pieces.map(({ data }, p) => realExtent(data, extents[p]));
  const outermost = endsOf(unionOfExtents(reals));
  const owned = reals.map((real, p) =>
    extentFrom(
      endsOf(real).map((end, at) => (end === outermost[at] ? endsOf(extents[p])[at] : end)),
    ),
  );
  const count = cellCountOf(owned);
  return count < cellCountOf(extents) && count === cellCountOf([unionOfExtents(extents)])
    ? owned
    : undefined;
}
