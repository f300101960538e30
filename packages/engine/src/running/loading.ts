// Which rank loads which pieces, how many are under way at once, and which are kept for a second look.
import type { ArrayHandle } from '@meshwright/arrays';
import { memoriesOf } from '@meshwright/arrays/internal';
import { arraysOfCells } from '@meshwright/cells/internal';
import type { DataSet } from '@meshwright/dataset';
import type { Ranks } from '../contract/ranks.js';
import type { Piece } from './stage.js';

/** Pieces that are looked at twice are kept in between, up to this many bytes. */
const BYTES_KEPT = 1 << 26;

/** The arrays by which an automatic device is to choose. */
export function arraysToFilter(partitions: readonly DataSet[]): ArrayHandle[] {
  return partitions.flatMap(({ points, fields }) => [
    points,
    ...fields.map(({ values }) => values),
  ]);
}

function bytesIn(data: DataSet): number {
  const arrays = [...arraysToFilter([data]), ...arraysOfCells(data.cells)];
  const memories = [...new Set(arrays.flatMap(memoriesOf))];
  return memories.reduce((sum, { length, type }) => sum + length * type.bytes, 0);
}

function homesOf(
  pieces: readonly Piece[],
  size: number,
  groupOf = (position: number): number => position,
): (piece: Piece) => number {
  const groups = new Set(pieces.map(({ position }) => groupOf(position)));
  const places = new Map([...groups].map((group, place) => [group, place]));
  return ({ position }) => Math.floor((places.get(groupOf(position))! * size) / groups.size);
}

/**
 * This rank's pieces: a run of them, so that the ranks' shares in order make up the whole.
 *
 * @param groupOf - Pieces with one group go to one rank.
 */
export function shareOf(
  pieces: readonly Piece[],
  { rank, size }: Ranks,
  groupOf?: (position: number) => number,
): readonly Piece[] {
  const homeOf = homesOf(pieces, size, groupOf);
  return pieces.filter((piece) => (piece.home ?? homeOf(piece)) === rank);
}

/** The same pieces, each bound to the rank whose share it is now. */
export function withHomes(
  pieces: readonly Piece[],
  ranks: Ranks,
  groupOf?: (position: number) => number,
): readonly Piece[] {
  if (pieces[0]?.home !== undefined) return pieces;
  const homeOf = homesOf(pieces, ranks.size, groupOf);
  return pieces.map((piece) => ({ ...piece, home: homeOf(piece) }));
}

const companyOf = (a: Piece, b: Piece): number => Math.min(a.company ?? 1, b.company ?? 1);

/** Each piece that holds something, in order. Others are under way while the caller has one. */
export async function* loadInOrder<Result = DataSet>(
  pieces: readonly Piece[],
  load: (piece: Piece) => Promise<Result | undefined> = (piece) => piece.load() as Promise<Result>,
): AsyncGenerator<[Result, Piece]> {
  const pending: Promise<Result | undefined>[] = [];
  let started = 0;
  try {
    for (const piece of pieces) {
      while (started < pieces.length && pending.length <= companyOf(piece, pieces[started])) {
        const loading = load(pieces[started++]);
        // An error is reported when its turn comes.
        loading.catch(() => {});
        pending.push(loading);
      }
      const result = await pending.shift();
      if (result !== undefined) yield [result, piece];
    }
  } finally {
    await Promise.allSettled(pending);
  }
}

/** All that `load` gives for `pieces`, in order. */
export async function loadAll<Result = DataSet>(
  pieces: readonly Piece[],
  load?: (piece: Piece) => Promise<Result | undefined>,
): Promise<Result[]> {
  const results: Result[] = [];
  for await (const [result] of loadInOrder(pieces, load)) results.push(result);
  return results;
}

/** The same pieces, of which the first to be loaded are kept. So is a lone one, whatever its size. */
export function remembered(pieces: readonly Piece[]): Piece[] {
  let room = pieces.length > 1 ? BYTES_KEPT : Infinity;
  return pieces.map((piece) => {
    let kept: DataSet | undefined;
    async function load(): Promise<DataSet | undefined> {
      if (kept) return kept;
      const data = await piece.load();
      if (data && room > 0 && (room -= bytesIn(data)) >= 0) kept = data;
      return data;
    }
    return { ...piece, load };
  });
}

/** The same pieces, each passed through `change` as it is loaded. */
export function mapped(
  pieces: readonly Piece[],
  change: (data: DataSet, piece: Piece) => DataSet | Promise<DataSet>,
): Piece[] {
  return pieces.map((piece) => ({
    ...piece,
    async load() {
      const data = await piece.load();
      return data && change(data, piece);
    },
  }));
}
