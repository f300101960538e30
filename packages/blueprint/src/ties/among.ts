import type { AdjacencyGroup, GridWindow, Ties } from '@meshwright/dataset';

/** The domain that a window of an adjacency group lies in. Its name ends in the id. */
export function domainOfWindow({ name }: Pick<GridWindow, 'name'>): number {
  return Number(/\d+$/.exec(name)?.[0]);
}

/** `ties` in a mesh that has only the `present` domains: what names another is left out. */
export function tiesAmong(ties: Ties, present: ReadonlySet<number>): Ties {
  const isHere = (id: number): boolean => id === ties.id || present.has(id);
  const narrowed = (group: AdjacencyGroup): AdjacencyGroup[] => {
    const neighbors = group.neighbors.filter(isHere);
    if (neighbors.length === group.neighbors.length) return [group];
    // Some writers list a domain among its own neighbours.
    if (neighbors.every((id) => id === ties.id)) return [];
    const gone = group.neighbors.filter((id) => !isHere(id));
    const windows = group.windows.filter((window) => !gone.includes(domainOfWindow(window)));
    return [{ ...group, neighbors, windows }];
  };
  const adjacency = ties.adjacency
    ?.map((set) => ({ ...set, groups: set.groups.flatMap(narrowed) }))
    .filter(({ groups }) => groups.length > 0);
  const nesting = ties.nesting
    ?.map((set) => ({ ...set, windows: set.windows.filter(({ domainId }) => isHere(domainId)) }))
    .filter(({ windows }) => windows.length > 0);
  return {
    ...ties,
    adjacency: adjacency?.length ? adjacency : undefined,
    nesting: nesting?.length ? nesting : undefined,
  };
}
