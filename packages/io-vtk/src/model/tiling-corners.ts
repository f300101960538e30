import { boundsOf, PartitionedDataSet } from '@meshwright/dataset';
import { type Extent, overlapOf, sizeOf } from './extent.js';
import type { PlacedGrid } from './tiling.js';

/** Points are one if they differ by less than this share of the whole mesh's size. */
const SAME_POINT = 1e-9;

/** A grid's coordinates at a possible place. */
interface Block extends Extent {
  readonly id: number;
  readonly points: ArrayLike<number>;
}

function indicesOf({ first, dimensions: [nx, ny] }: Extent, point: number): number[] {
  return [point % nx, Math.floor(point / nx) % ny, Math.floor(point / (nx * ny))].map(
    (index, a) => first[a] + index,
  );
}

function pointAt({ first, dimensions: [nx, ny] }: Extent, [i, j, k]: readonly number[]): number {
  return i - first[0] + nx * (j - first[1] + ny * (k - first[2]));
}

function cornersOf(block: Block): { block: Block; point: number }[] {
  return Array.from({ length: 8 }, (_, bits) => ({
    block,
    point: pointAt(
      block,
      block.dimensions.map((count, a) => ((bits >> a) & 1) * (count - 1)),
    ),
  }));
}

/** Places curvilinear grids beside one another, wherever a corner of one is a point of another. */
export function placeByCorners(grids: readonly PlacedGrid[]): PlacedGrid[] | undefined {
  const bounds = boundsOf(new PartitionedDataSet(grids.map(({ data }) => data)));
  const tolerance = SAME_POINT * Math.hypot(...bounds.map(({ min, max }) => max - min));
  const blocks = grids.map(({ data, first, dimensions }, id): Block => ({
    id,
    first,
    dimensions,
    points: data.points.toTypedArray() as Float64Array,
  }));

  const coincide = (a: Block, p: number, b: Block, q: number): boolean =>
    [0, 1, 2].every((c) => Math.abs(a.points[3 * p + c] - b.points[3 * q + c]) <= tolerance);
  const agree = (a: Block, b: Block): boolean => {
    const shared = overlapOf(a, b);
    for (let point = 0; point < sizeOf(shared); point++) {
      const indices = indicesOf(shared, point);
      if (!coincide(a, pointAt(a, indices), b, pointAt(b, indices))) return false;
    }
    return true;
  };
  // A slanted direction parts the points of a row or plane. Corners are filed under neighbouring keys too.
  const keyOf = ({ points }: Block, p: number): number =>
    Math.round(
      (0.5 * points[3 * p] + 0.31 * points[3 * p + 1] + 0.17 * points[3 * p + 2]) / tolerance,
    );
  const corners = new Map<number, ReturnType<typeof cornersOf>>();
  for (const corner of blocks.flatMap(cornersOf)) {
    for (const key of [-1, 0, 1].map((step) => keyOf(corner.block, corner.point) + step)) {
      if (!corners.get(key)?.push(corner)) corners.set(key, [corner]);
    }
  }

  const placed = new Map<number, Block>();
  let offers = [{ block: blocks[0], merit: 0 }];
  while (offers.length > 0) {
    const { block: host } = offers.reduce((best, offer) =>
      offer.merit > best.merit ? offer : best,
    );
    if (![...placed.values()].every((other) => agree(host, other))) return undefined;
    placed.set(host.id, host);
    offers = offers.filter(({ block }) => block.id !== host.id);
    for (let point = 0; point < sizeOf(host); point++) {
      for (const { block: guest, point: corner } of corners.get(keyOf(host, point)) ?? []) {
        if (placed.has(guest.id) || !coincide(host, point, guest, corner)) continue;
        const within = indicesOf(guest, corner);
        const block = {
          ...guest,
          first: indicesOf(host, point).map((index, a) => index - within[a]),
        };
        // A grid that closes on itself offers two places. Growing forwards keeps its rows together.
        const shared = sizeOf(overlapOf(host, block));
        if (agree(host, block))
          offers.push({ block, merit: block.first.some((low) => low < 0) ? -1 / shared : shared });
      }
    }
  }
  return placed.size === grids.length
    ? grids.map((grid, id) => ({ ...grid, first: placed.get(id)!.first }))
    : undefined;
}
