// A partition's ties as Blueprint's own entries, and as one of ours for the rest.
import type { AdjacencySet, DataSet, GridWindow, NestingSet, Ties } from '@meshwright/dataset';
import { encodeTies } from '../../ties/stored-ties.js';
import type { Entries, TreeLiteral } from '../../tree/tree-from.js';
import { LOGICAL_AXES } from '../vocabulary.js';
import { Keys } from './keys.js';

/** The entries for a partition's ties. Each is missing if there is nothing to say. */
export interface WrittenTies {
  /** For the topology's `elements`. */
  readonly origin?: Entries;
  readonly adjsets?: Entries;
  readonly nestsets?: Entries;
  /** What those do not say. It is there whenever they are, to show who wrote them. */
  readonly rest?: string;
}

/** Where a partition goes. */
interface Destination {
  readonly topology: string;
  readonly domainId: number | undefined;
  /** Whether its cells are written one for one. */
  readonly keepsCells: boolean;
}

const WORDS = { point: 'vertex', cell: 'element' };

function byName<Item extends { readonly name: string }>(
  items: readonly Item[] | undefined,
  write: (item: Item) => TreeLiteral,
): Entries | undefined {
  const keys = new Keys();
  const entries = items?.map((item, n) => [keys.for(String(n), item.name), write(item)] as const);
  return entries?.length ? Object.fromEntries(entries) : undefined;
}

function logical(numbers: readonly number[]): Entries {
  return Object.fromEntries(numbers.map((number, axis) => [LOGICAL_AXES[axis], number]));
}

/** A grid is written with only the `axes` along which it has cells. */
function writeWindow({ origin, dimensions, ratio }: GridWindow, axes?: readonly number[]): Entries {
  const along = (numbers: readonly number[] | undefined, usual: number): Entries | undefined =>
    numbers && logical(axes?.map((axis) => numbers[axis] ?? usual) ?? numbers);
  return { origin: along(origin, 0), dims: along(dimensions, 1), ratio: along(ratio, 1) };
}

function writeAdjacency(set: AdjacencySet, topology: string, axes?: readonly number[]): Entries {
  const groups = byName(set.groups, ({ neighbors, ids, windows }) => ({
    neighbors,
    values: ids,
    windows: byName(windows, (window) => writeWindow(window, axes)),
  }));
  return { association: WORDS[set.association], topology, groups };
}

function writeNesting(set: NestingSet, topology: string, axes?: readonly number[]): Entries {
  const windows = byName(set.windows, ({ domainId, relation, ratio = [1], ...window }) => ({
    domain_id: domainId,
    domain_type: relation,
    ...writeWindow({ ...window, ratio }, axes),
  }));
  return { association: WORDS[set.association], topology, windows };
}

export function writeTies({ ties, cells }: DataSet, to: Destination): WrittenTies {
  if (!ties) return {};
  const { id = to.domainId, firstIndex, adjacency, nesting, ...others } = ties;
  const isGrid = cells.kind === 'structured' && cells.pointCount > 1;
  const axes = isGrid ? [0, 1, 2].filter((axis) => cells.dimensions[axis] > 1) : undefined;
  // The indices of a grid that stands upright would be taken for those of another plane.
  const first = axes?.every((axis, n) => axis === n) ? firstIndex : undefined;
  const origin =
    first && logical(first.slice(0, Math.max(axes!.length, first.findLastIndex(Boolean) + 1)));
  const shared = adjacency?.filter(
    ({ association, groups }) => groups.length > 0 && (to.keepsCells || association === 'point'),
  );
  const levels = nesting?.filter(({ windows }) => windows.length > 0);
  // Other programs take the numbers in sets for the ids of domains.
  const isRenumbered = id !== (to.domainId ?? id);
  const rest: Ties = isRenumbered ? { ...others, id, adjacency: shared, nesting: levels } : others;
  const sets = !isRenumbered && {
    adjsets: byName(shared, (set) => writeAdjacency(set, to.topology, axes)),
    nestsets: byName(levels, (set) => writeNesting(set, to.topology, axes)),
  };
  const isNeeded = Object.values({ ...rest, ...sets }).some((value) => value !== undefined);
  return { origin, ...sets, rest: isNeeded ? encodeTies({ ties: rest }) : undefined };
}
