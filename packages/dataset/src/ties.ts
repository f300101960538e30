// What ties a partition to the rest of its mesh.
import { allocateTypedArray, wrapArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { Id } from '@meshwright/types';

/** A block of a grid's points or cells, with a number for each axis. */
export interface GridWindow {
  readonly name: string;
  readonly origin?: readonly number[];
  readonly dimensions?: readonly number[];
  /** How many cells of the finer domain span one of the coarser. */
  readonly ratio?: readonly number[];
}

/** The block of this domain that a finer or coarser one covers. */
export interface NestingWindow extends GridWindow {
  readonly domainId: number;
  /** What the other domain is to this one. */
  readonly relation: 'parent' | 'child';
}

/** The points or cells that this domain shares with some others. */
export interface AdjacencyGroup {
  readonly name: string;
  readonly neighbors: Int32Array;
  /** Their ids here, in an order that the neighbours share. */
  readonly ids?: Int32Array;
  /** For grids, in place of `ids`: the block in each domain, in indices of the whole mesh. */
  readonly windows: readonly GridWindow[];
}

/** What nesting and adjacency sets have in common. */
export interface DomainRelation {
  readonly name: string;
  readonly topology: string;
  readonly association: 'point' | 'cell';
}

/** Where finer and coarser domains overlap this one. */
export interface NestingSet extends DomainRelation {
  readonly windows: readonly NestingWindow[];
}

/** What this domain shares with those beside it. */
export interface AdjacencySet extends DomainRelation {
  readonly groups: readonly AdjacencyGroup[];
}

/** @internal What some points have in common. */
export interface PointKind {
  /** Their place among the {@link Ties.pieces}, if there are any. */
  readonly piece?: number;
  /** The domains that may have them too. Default: any. */
  readonly neighbors?: readonly number[];
}

/** @internal The kind of each point. Of two kinds in one piece, that with fewer neighbours is first. */
export interface PointKinds {
  readonly labels: IdArray;
  readonly table: readonly PointKind[];
}

/** @internal A partition that has been appended to others. */
export interface AppendedPiece extends Pick<Ties, 'id' | 'block' | 'nesting'> {
  /** The name that it had. */
  readonly name?: string;
  /** Among levels of refinement: those of the grid that it was. Its points and cells are in that grid's order. */
  readonly dimensions?: readonly number[];
}

/** What is known of how a data set meets the rest of its mesh. Filters keep it true. */
export interface Ties {
  /** The number by which the sets of other domains name this one. */
  readonly id?: number;
  /** Where a mesh's `seams` are `blocks`: partitions with the same number are joined. */
  readonly block?: number;
  readonly adjacency?: readonly AdjacencySet[];
  readonly nesting?: readonly NestingSet[];
  /** For a block of a larger grid: the indices that its first point has in that. */
  readonly firstIndex?: readonly number[];
  /** @internal The partitions that it is made of. Those with the same `block` are joined. */
  readonly pieces?: readonly AppendedPiece[];
  /** @internal Says which piece a point is in, and what `adjacency` said before there were new cells. */
  readonly kinds?: PointKinds;
}

/** The groups that list points by their ids. Without any, adjacency says nothing about points. */
export function pointGroupsOf({ adjacency = [] }: Ties = {}): AdjacencyGroup[] {
  return adjacency
    .filter(({ association }) => association === 'point')
    .flatMap(({ groups }) => groups.filter(({ ids }) => ids));
}

/** What `ties` say about each of `count` points, if anything. */
export function pointKindsOf(ties: Ties | undefined, count: number): PointKinds | undefined {
  const groups = pointGroupsOf(ties);
  if (ties?.kinds || groups.length === 0) return ties?.kinds;
  const labels = allocateTypedArray(Id, count);
  const lists: number[][] = [[]];
  const labelOf = new Map([['', 0]]);
  for (const { ids, neighbors } of groups) {
    const widened: number[] = [];
    const widen = (label: number): number => {
      const list = [...new Set([...lists[label], ...neighbors])].sort((a, b) => a - b);
      if (!labelOf.has(list.join())) labelOf.set(list.join(), lists.push(list) - 1);
      return labelOf.get(list.join())!;
    };
    for (const id of ids!) labels[id] = widened[labels[id]] ??= widen(labels[id]);
  }
  const order = [...lists.keys()].sort((a, b) => lists[a].length - lists[b].length);
  const places = new Int32Array(order.length);
  order.forEach((label, place) => (places[label] = place));
  for (const id of new Set(groups.flatMap(({ ids }) => [...ids!]))) labels[id] = places[labels[id]];
  return { labels: wrapArray(labels), table: order.map((label) => ({ neighbors: lists[label] })) };
}

/** `ties` without what is undefined, or nothing if that leaves nothing. */
export function statedTies(ties: Ties = {}): Ties | undefined {
  const stated = Object.entries(ties).filter(([, value]) => value !== undefined);
  return stated.length > 0 ? Object.fromEntries(stated) : undefined;
}

/** What still holds of `ties` in a mesh with other cells, whose points are of `kinds` if that is known. */
export function tiesOfNewCells(ties: Ties, kinds: PointKinds | undefined): Ties | undefined {
  const pieces = kinds && ties.pieces?.map(({ id, block, name }) => ({ id, block, name }));
  return statedTies({ id: ties.id, block: ties.block, pieces, kinds });
}
