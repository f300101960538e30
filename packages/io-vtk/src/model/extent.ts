import type { DataSet } from '@meshwright/dataset';

/** The indices of a grid's points along each axis. */
export interface Extent {
  readonly first: readonly number[];
  readonly dimensions: readonly number[];
}

/** The extent that a file gives as the first and last index along each of three axes. */
export function extentFrom(ends: readonly number[]): Extent {
  const first = [ends[0], ends[2], ends[4]];
  return { first, dimensions: first.map((low, a) => Math.max(0, ends[2 * a + 1] - low + 1)) };
}

/** `grid`, which lies at `extent`, with its first index if that is not 0 or it `isPiece` of a larger one. */
export function atExtent(grid: DataSet, { first }: Extent, isPiece = false): DataSet {
  const isPlaced = grid.pointCount > 0 && (isPiece || first.some((index) => index !== 0));
  return isPlaced ? grid.with({ ties: { firstIndex: first } }) : grid;
}

/** The six numbers of `extent`, as a file gives them. */
export function spellExtent({ first, dimensions }: Extent): string {
  return first.flatMap((low, a) => [low, low + dimensions[a] - 1]).join(' ');
}

/** How many indices `extent` holds. */
export function sizeOf({ dimensions }: Extent): number {
  return dimensions[0] * dimensions[1] * dimensions[2];
}

function combined(extents: readonly Extent[], low: typeof Math.min, high: typeof Math.min): Extent {
  return extentFrom(
    [0, 1, 2].flatMap((a) => [
      extents.map(({ first }) => first[a]).reduce((x, y) => low(x, y)),
      extents
        .map(({ first, dimensions }) => first[a] + dimensions[a] - 1)
        .reduce((x, y) => high(x, y)),
    ]),
  );
}

/** The smallest extent that holds all of `extents`. */
export function unionOfExtents(extents: readonly Extent[]): Extent {
  return combined(extents, Math.min, Math.max);
}

/** The indices that two extents share. */
export function overlapOf(a: Extent, b: Extent): Extent {
  return combined([a, b], Math.max, Math.min);
}
