// Appending merges no points, so it records which piece each point came from.
import { allocateTypedArray, wrapArray } from '@meshwright/arrays';
import { Id } from '@meshwright/types';
import type { DataSet } from './data-set.js';
import type { WholeMesh } from './partitioned-data-set.js';
import { type AppendedPiece, type PointKind, pointKindsOf, type Ties } from './ties.js';

function piecesIn(
  { ties = {}, metadata, cells }: DataSet,
  isNested: boolean,
): readonly AppendedPiece[] {
  const { id, nesting, pieces } = ties;
  const levels = isNested &&
    cells.kind === 'structured' && { nesting, dimensions: cells.dimensions };
  return pieces ?? [{ id, name: metadata.name, ...levels }];
}

/** The pieces of each partition, with `block`s that say which of them all are joined. */
function numberedPieces(
  partitions: readonly DataSet[],
  seams: WholeMesh['seams'],
): AppendedPiece[][] {
  const numbers = new Map<string, number>();
  const isNested = partitions.some(({ ties }) => ties?.nesting);
  return partitions.map((data, n) => {
    const outer = seams === 'join' ? '' : seams === 'blocks' ? (data.ties?.block ?? -1 - n) : n;
    return piecesIn(data, isNested).map((piece, inner) => {
      const key = `${outer} ${seams === 'keep' ? inner : (piece.block ?? 0)}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return { ...piece, block: numbers.get(key) };
    });
  });
}

/** The ties of `partitions` put end to end. There are none if no two are joined, or differ in name. */
export function appendedTies(
  partitions: readonly DataSet[],
  seams: WholeMesh['seams'],
): Ties | undefined {
  const lists = numberedPieces(partitions, seams);
  const pieces = lists.flat();
  const distinct = (key: 'block' | 'name'): number => new Set(pieces.map((each) => each[key])).size;
  if (distinct('block') === pieces.length && distinct('name') === 1) return undefined;

  const count = partitions.reduce((sum, { pointCount }) => sum + pointCount, 0);
  const labels = allocateTypedArray(Id, count);
  const table: PointKind[] = [];
  let [firstPoint, firstPiece] = [0, 0];
  for (const [n, { ties, pointCount }] of partitions.entries()) {
    const kinds = pointKindsOf(ties, pointCount);
    const [own, first] = [kinds?.labels.toTypedArray(), table.length];
    for (let id = 0; id < pointCount; id++) labels[firstPoint++] = own ? first + own[id] : first;
    for (const kind of kinds?.table ?? [{}])
      table.push({ ...kind, piece: firstPiece + (kind.piece ?? 0) });
    firstPiece += lists[n].length;
  }
  return { pieces, kinds: { labels: wrapArray(labels), table } };
}
