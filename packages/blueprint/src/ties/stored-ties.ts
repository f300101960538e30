// What a file says of one partition beyond what its format has a place for. All formats share it.
import { allocateTypedArray, wrapArray } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import type {
  AdjacencyGroup,
  AdjacencySet,
  DataSet,
  GridWindow,
  NestingSet,
  NestingWindow,
  Ties,
} from '@meshwright/dataset';
import {
  type AppendedPiece,
  levelWindows,
  type PointKind,
  type PointKinds,
} from '@meshwright/dataset/internal';
import { Id } from '@meshwright/types';
import {
  fromText,
  ids,
  listOf,
  objectOf,
  oneOf,
  text,
  toText,
  wholeNumber,
  wrongEntry,
} from './forms.js';

/** What is stored of a partition. */
export interface StoredTies {
  /** The counts of the mesh that it is about. Other programs pass field data on to new meshes. */
  readonly points?: number;
  readonly cells?: number;
  /** Those of the grid that it is, although its cells are listed. */
  readonly dimensions?: readonly number[];
  readonly name?: string;
  /** The names of the fields that are `volumeDependent`, each after its association and a space. */
  readonly amounts?: readonly string[];
  readonly ties?: Ties;
}

/** Point kinds whose labels are in `runs`: each label, and then how many points in a row have it. */
interface PackedKinds extends Pick<PointKinds, 'table'> {
  readonly runs: Int32Array;
}

type PackedTies = Omit<Ties, 'kinds'> & { readonly kinds?: PackedKinds };
type Packed = Omit<StoredTies, 'ties'> & { readonly ties?: PackedTies };

const [integer, count] = [wholeNumber(), wholeNumber(0)];
const relation = { name: text, topology: text, association: oneOf('point', 'cell') };
const window = {
  name: text,
  origin: listOf(integer),
  dimensions: listOf(count),
  ratio: listOf(wholeNumber(1)),
};

const nestingWindow = objectOf<NestingWindow>(
  { ...window, domainId: integer, relation: oneOf('parent', 'child') },
  ['name', 'domainId', 'relation'],
);
const nesting = listOf(
  objectOf<NestingSet>({ ...relation, windows: listOf(nestingWindow) }, [
    'name',
    'topology',
    'association',
    'windows',
  ]),
);
const group = objectOf<AdjacencyGroup>(
  { name: text, neighbors: ids, ids, windows: listOf(objectOf<GridWindow>(window, ['name'])) },
  ['name', 'neighbors', 'windows'],
);
const adjacency = listOf(
  objectOf<AdjacencySet>({ ...relation, groups: listOf(group) }, [
    'name',
    'topology',
    'association',
    'groups',
  ]),
);
const piece = objectOf<AppendedPiece>({
  id: integer,
  block: integer,
  name: text,
  nesting,
  dimensions: listOf(count),
});
const kind = objectOf<PointKind>({ piece: count, neighbors: listOf(integer) });

const FORM = objectOf<Packed>({
  points: count,
  cells: count,
  dimensions: listOf(count),
  name: text,
  amounts: listOf(text),
  ties: objectOf<PackedTies>({
    id: integer,
    block: integer,
    firstIndex: listOf(integer),
    adjacency,
    nesting,
    pieces: listOf(piece),
    kinds: objectOf<PackedKinds>({ table: listOf(kind), runs: ids }, ['table', 'runs']),
  }),
});

function packed({ labels, table }: PointKinds): PackedKinds {
  const [all, runs] = [labels.toTypedArray(), [] as number[]];
  for (let start = 0, end = 0; start < all.length; start = end) {
    while (all[end] === all[start]) end++;
    runs.push(all[start], end - start);
  }
  return { table, runs: Int32Array.from(runs) };
}

function unpacked({ table, runs }: PackedKinds, pointCount: number, pieceCount = 1): PointKinds {
  const total = runs.reduce((sum, length, at) => sum + (at % 2) * length, 0);
  if (total !== pointCount || runs.some((label, at) => at % 2 === 0 && label >= table.length))
    throw wrongEntry('ties/kinds/runs', `labels below ${table.length} for ${pointCount} points`);
  if (table.some(({ piece = 0 }) => piece >= pieceCount))
    throw wrongEntry('ties/kinds/table', `pieces below ${pieceCount}`);
  const labels = allocateTypedArray(Id, pointCount);
  for (let at = 0, start = 0; at < runs.length; at += 2)
    labels.fill(runs[at], start, (start += runs[at + 1]));
  return { table, labels: wrapArray(labels) };
}

function checkWindows(ties: Pick<Ties, 'nesting'>, grid: readonly number[], path: string): void {
  const cellsAlong = (axis: number): number => Math.max((grid[axis] ?? 1) - 1, 1);
  for (const { origin, dimensions } of levelWindows(ties)) {
    if (origin.some((start, axis) => start < 0 || start + dimensions[axis] > cellsAlong(axis)))
      throw wrongEntry(`${path}/nesting`, 'windows within the grid');
  }
}

/** Refuses `grids` that do not make up `data` between them. */
function checkGrids(grids: readonly (readonly number[])[], data: DataSet, path: string): void {
  const all = grids.map((dimensions) => structuredCells(dimensions));
  for (const key of ['pointCount', 'cellCount'] as const) {
    if (all.reduce((sum, cells) => sum + cells[key], 0) === data[key]) continue;
    throw wrongEntry(
      path,
      `the dimensions of ${data.pointCount} points and ${data.cellCount} cells`,
    );
  }
}

function checkFit(ties: PackedTies, data: DataSet, grid?: readonly number[]): void {
  if (grid) checkWindows(ties, grid, 'ties');
  const grids = (ties.pieces ?? []).flatMap(({ dimensions }) => (dimensions ? [dimensions] : []));
  if (grids.length > 0 && grids.length === ties.pieces!.length)
    checkGrids(grids, data, 'ties/pieces');
  for (const [n, each] of (ties.pieces ?? []).entries())
    if (each.dimensions) checkWindows(each, each.dimensions, `ties/pieces/${n}`);
  for (const { association, groups } of ties.adjacency ?? []) {
    const limit = data[`${association}Count`];
    if (groups.some((each) => each.ids?.some((id) => id >= limit)))
      throw wrongEntry('ties/adjacency', `ids below ${limit}`);
  }
}

/** `stored` as one line of ASCII. */
export function encodeTies({ ties, ...rest }: StoredTies): string {
  const kinds = ties?.kinds && packed(ties.kinds);
  return toText(FORM, { ...rest, ties: ties && { ...ties, kinds } });
}

/**
 * What `encoded` says of `data`, or nothing if its counts show that it is about another mesh.
 * Throws a `DataError` if it is malformed, or does not fit.
 */
export function decodeTies(encoded: string, data: DataSet): StoredTies | undefined {
  const { ties, ...rest } = fromText(FORM, encoded, 'partition');
  const { points = data.pointCount, cells = data.cellCount } = rest;
  if (points !== data.pointCount || cells !== data.cellCount) return undefined;
  const { dimensions } = rest;
  if (dimensions) checkGrids([dimensions], data, 'partition/dimensions');
  if (!ties) return rest;
  checkFit(ties, data, data.cells.kind === 'structured' ? data.cells.dimensions : dimensions);
  const kinds = ties.kinds && unpacked(ties.kinds, points, ties.pieces?.length);
  return { ...rest, ties: { ...ties, kinds } };
}
