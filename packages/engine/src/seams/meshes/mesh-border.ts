import { type ArrayHandle, castArray } from '@meshwright/arrays';
import {
  type AppendedPiece,
  pointGroupsOf,
  type PointKind,
  pointKindsOf,
} from '@meshwright/dataset/internal';
import { Float64 } from '@meshwright/types';
import { isSolid } from '../../cells/shape-classes.js';
import { type Border, borderOf, picked, type Surveyed } from '../border.js';
import { type Box, boxAround, hullOf } from '../boxes.js';
import { epsilonOf, reachOf, roundingsIn, widened } from '../reach.js';
import { type Candidates, candidatesOf } from './candidates.js';
import { type CellLists, joinedLists } from './cell-lists.js';

/** The points that an adjacency set lists for some neighbours, as those of a border, or -1. */
export interface SharedList {
  readonly name: string;
  readonly neighbors: readonly number[];
  readonly points: Int32Array;
}

/**
 * The cells near the points where a partition of any kind may meet another. Those points, the
 * candidates, come first. An appended partition is several units, which meet each other as partitions do.
 */
export interface MeshBorder extends Border {
  readonly lists: CellLists;
  readonly points: ArrayHandle;
  /** The partition's own id of each point and each cell. */
  readonly pointIds: Int32Array;
  readonly cellIds: Int32Array;
  /** The box of its points, without the room that `box` leaves. */
  readonly extent: Box;
  readonly flatBoxes: readonly Box[];
  /** For each candidate: how near another must be to be the same point, and how near if a file says so. */
  readonly reaches: Float64Array;
  readonly slacks: Float64Array;
  /** Along one axis a reach is less: the part that it owes to the cells, or else that axis's rounding. */
  readonly cellReaches: Float64Array;
  readonly roundings: readonly number[];
  readonly units: readonly Pick<AppendedPiece, 'id' | 'block'>[];
  /** The kind of each point, as a place in `kinds`. */
  readonly labels?: Int32Array;
  readonly kinds: readonly PointKind[];
  readonly globalIds?: BigInt64Array;
  readonly shared?: readonly SharedList[];
}

/** The cells within `layers` of the candidates; and their points, by the layer that they first appear in. */
function layersAround(
  { lists: { offsets, ids }, skipped, flags }: Candidates,
  layers: number,
): { cells: Int32Array; pointIds: Int32Array; candidates: number; numbers: Int32Array } {
  const [numbers, pointIds] = [new Int32Array(flags.length).fill(-1), new Int32Array(flags.length)];
  let count = 0;
  for (let id = 0; id < flags.length; id++) if (flags[id]) pointIds[(numbers[id] = count++)] = id;
  const [candidates, isTaken] = [count, new Uint8Array(offsets.length - 1)];
  let taken = 0;
  for (let layer = 0; layer < layers && candidates > 0; layer++) {
    const reached = count;
    for (let cell = 0; cell < isTaken.length; cell++) {
      if (isTaken[cell] || skipped?.[cell]) continue;
      const end = offsets[cell + 1];
      let at = offsets[cell];
      while (at < end && numbers[ids[at]] >>> 0 >= reached) at++;
      if (at === end) continue;
      taken += isTaken[cell] = 1;
      for (at = offsets[cell]; at < end; at++)
        if (numbers[ids[at]] < 0) pointIds[(numbers[ids[at]] = count++)] = ids[at];
    }
  }
  const cells = new Int32Array(taken);
  for (let cell = 0, to = 0; to < taken; cell++) if (isTaken[cell]) cells[to++] = cell;
  return { cells, pointIds: pointIds.slice(0, count), candidates, numbers };
}

function reachesOf(
  { offsets, ids, alike }: CellLists,
  xs: Float64Array,
  count: number,
  epsilon: number,
): Pick<MeshBorder, 'reaches' | 'slacks' | 'cellReaches'> {
  // These hold the squares of the shortest and longest edges first.
  const [slacks, reaches] = [new Float64Array(count).fill(Infinity), new Float64Array(count)];
  const areRegular = alike !== undefined && isSolid(alike.shape);
  for (let cell = 0; cell < offsets.length - 1; cell++) {
    const start = offsets[cell];
    const size = offsets[cell + 1] - start;
    // Solids of one shape come from a mesher, and are much like their neighbours: one at each point will do.
    let isNeeded = !areRegular;
    for (let at = start; !isNeeded && at < start + size; at++)
      isNeeded = ids[at] < count && reaches[ids[at]] === 0;
    if (!isNeeded) continue;
    let shortest = Infinity;
    let longest = 0;
    // From each point to the next, and to the one half way round, takes in the edges of all directions.
    for (let n = 0; n < size + (size >> 1); n++) {
      const a = 3 * ids[start + (n < size ? n : n - size)];
      const b = 3 * ids[start + (n < size ? (n + 1) % size : n - size + (size >> 1))];
      const dx = xs[a] - xs[b];
      const dy = xs[a + 1] - xs[b + 1];
      const dz = xs[a + 2] - xs[b + 2];
      const square = dx * dx + dy * dy + dz * dz;
      if (square > 0 && square < shortest) shortest = square;
      if (square > longest) longest = square;
    }
    for (let at = start; at < start + size; at++) {
      if (ids[at] >= count) continue;
      if (shortest < slacks[ids[at]]) slacks[ids[at]] = shortest;
      if (longest > reaches[ids[at]]) reaches[ids[at]] = longest;
    }
  }
  const cellReaches = new Float64Array(count);
  for (let point = 0, at = 0; point < count; point++, at += 3) {
    const far = Math.max(Math.abs(xs[at]), Math.abs(xs[at + 1]), Math.abs(xs[at + 2]));
    const [shortest, longest] = [Math.sqrt(slacks[point]), Math.sqrt(reaches[point])];
    reaches[point] = reachOf(shortest, longest, epsilon * far);
    cellReaches[point] = reachOf(shortest, longest, Number.EPSILON * far);
    slacks[point] = Math.max(reaches[point], longest > 0 ? shortest / 2 : 0);
  }
  return { reaches, slacks, cellReaches };
}

/** @param further - Boxes in which points off the rim may meet others too. */
export async function meshBorder(surveyed: Surveyed, further: readonly Box[]): Promise<MeshBorder> {
  const { loan, wants, context } = surveyed;
  const { own } = loan;
  const found = candidatesOf(surveyed, further);
  const { cells, pointIds, candidates, numbers } = layersAround(found, Math.max(wants.layers, 1));
  const kinds = pointKindsOf(own.ties, own.pointCount);
  const allLabels = kinds?.labels.toTypedArray();
  const units = own.ties?.pieces ?? [{ id: surveyed.id }];
  if (units.length > 1) {
    const { offsets, ids } = found.lists;
    const unitOf = (cell: number): number => kinds!.table[allLabels![ids[offsets[cell]]]].piece!;
    cells.sort((a, b) => unitOf(a) - unitOf(b) || a - b);
  }
  const lists = joinedLists([{ lists: found.lists, cells, numbers }]);
  const cellIds = found.cellIds ? cells.map((cell) => found.cellIds![cell]) : cells;

  const points = await picked(own.points, pointIds, context);
  const xs = castArray(points, Float64).toTypedArray() as Float64Array;
  const epsilon = epsilonOf(own.points, context);
  const { reaches, slacks, cellReaches } = reachesOf(lists, xs, candidates, epsilon);
  if (wants.distance !== undefined)
    for (const each of [reaches, cellReaches]) each.fill(wants.distance);
  const extent = found.flatBoxes.reduce(hullOf, boxAround(xs.subarray(0, 3 * candidates)));
  const ids = own.fieldWithRole('global-ids', 'point')?.values;
  const groups = own.ties?.kinds ? [] : pointGroupsOf(own.ties);
  const globalIds =
    ids?.type.width === 1 && !ids.type.scalar.isFloat
      ? await picked(ids, pointIds.subarray(0, candidates), context)
      : undefined;
  return {
    ...(await borderOf(surveyed, widened(extent, epsilon, wants), (place) =>
      place === 'point' ? pointIds : cellIds,
    )),
    ...{ lists, points, pointIds, cellIds, reaches, slacks, cellReaches, extent },
    roundings: roundingsIn(extent, epsilon),
    flatBoxes: found.flatBoxes.map((flat) => widened(flat, epsilon, wants)),
    units: units.map(({ id, block }: AppendedPiece) => ({ id, block })),
    labels: allLabels && pointIds.map((id) => allLabels[id]),
    kinds: kinds?.table ?? [{}],
    globalIds: globalIds && BigInt64Array.from(globalIds.toTypedArray() as Int32Array, BigInt),
    shared:
      groups.length > 0
        ? groups.map(({ name, neighbors, ids }) => ({
            name,
            neighbors: [...neighbors],
            points: ids!.map((id) => (numbers[id] < candidates ? numbers[id] : -1)),
          }))
        : undefined,
  };
}
