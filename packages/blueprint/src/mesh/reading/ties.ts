import { indexArray, windowArray } from '@meshwright/arrays';
import type { AdjacencySet, DataSet, NestingSet, Ties } from '@meshwright/dataset';
import { FormatError, isMeshwrightError, type Place } from '@meshwright/types';
import { decodeTies } from '../../ties/stored-ties.js';
import { readAdjacencySet, readFirstIndex, readNestingSet } from '../sets/neighbors.js';
import { EXTRAS } from '../vocabulary.js';
import type { MeshDomain } from './domain.js';
import type { Topology } from './topology.js';

/** The error for sets that contradict their mesh. */
export function wrongSets(problem: string, place: Place): FormatError {
  return new FormatError(`${problem} To read the domains apart, set seams to "keep".`, place);
}

/** A strided grid's sets number the points of its coordset, of which it has only a block. */
function inOwnIds(set: AdjacencySet, { block }: Topology): AdjacencySet {
  if (!block || set.association !== 'point') return set;
  const places = new Int32Array(block.coordsetLength).fill(-1);
  const ids = windowArray(indexArray(block.coordsetLength), block.window).toTypedArray();
  ids.forEach((id, place) => (places[id] = place));
  const groups = set.groups.map((group) => ({
    ...group,
    ids: group.ids?.map((id) => places[id]).filter((id) => id >= 0),
  }));
  return { ...set, groups };
}

/** Some writers give a window three axes whatever the grid has. */
function inOwnAxes(set: NestingSet, { dimensions }: Topology): NestingSet {
  const cut = (numbers?: readonly number[]): number[] | undefined =>
    numbers?.slice(0, dimensions?.length);
  const windows = set.windows.map((window) => ({
    ...window,
    origin: cut(window.origin),
    dimensions: cut(window.dimensions),
    ratio: cut(window.ratio),
  }));
  return { ...set, windows };
}

function readSets(domain: MeshDomain, name: string): Pick<Ties, 'adjacency' | 'nesting'> {
  const topology = domain.topology(name);
  const namesIn = (section: 'adjsets' | 'nestsets', parts: string): string[] =>
    domain.names(section).filter((key) => {
      const node = domain.entry(section, key);
      return node.child(parts).names.length > 0 && domain.belongs(node, name);
    });
  const adjacency = namesIn('adjsets', 'groups').map((key) =>
    inOwnIds(readAdjacencySet(domain, key), topology),
  );
  const nesting = namesIn('nestsets', 'windows').map((key) =>
    inOwnAxes(readNestingSet(domain, key), topology),
  );
  return { ...(adjacency.length > 0 && { adjacency }), ...(nesting.length > 0 && { nesting }) };
}

/**
 * The ties of `data`, which was read from the topology `name`.
 *
 * @param isApart - Leaves out sets that are wrong, where they are otherwise an error.
 */
export function readTies(domain: MeshDomain, name: string, data: DataSet, isApart: boolean): Ties {
  const topology = domain.entry('topologies', name);
  const node = topology.child(EXTRAS).child('ties');
  const { domainId } = data.metadata;
  const own = {
    id: Number.isSafeInteger(domainId) ? domainId : undefined,
    firstIndex: data.cells.kind === 'structured' ? readFirstIndex(topology) : undefined,
  };
  try {
    const stored = node.optional && node.blame(() => decodeTies(node.string(), data));
    return { ...own, ...readSets(domain, name), ...stored?.ties };
  } catch (error) {
    if (!isMeshwrightError(error, 'format')) throw error;
    if (isApart) return own;
    throw wrongSets((error as FormatError).problem, (error as FormatError).place);
  }
}
