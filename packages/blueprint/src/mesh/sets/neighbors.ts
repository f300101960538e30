// How a domain meets others: those nested in it or around it, and those beside it.
import type {
  AdjacencyGroup,
  AdjacencySet,
  DomainRelation,
  GridWindow,
  NestingSet,
  NestingWindow,
} from '@meshwright/dataset';
import { isTypedArray } from '@meshwright/types/internal';
import { domainOfWindow } from '../../ties/among.js';
import type { TreeCursor } from '../../tree/cursor.js';
import { readDims } from '../reading/coordset.js';
import type { MeshDomain } from '../reading/domain.js';
import { readIds, readIdsBelow } from '../reading/relation.js';
import type { Topology } from '../reading/topology.js';
import { ASSOCIATIONS, LOGICAL_AXES } from '../vocabulary.js';

export function readDomainRelation(
  domain: MeshDomain,
  section: 'nestsets' | 'adjsets',
  name: string,
): DomainRelation {
  const node = domain.entry(section, name).object();
  return {
    name,
    topology: domain.reference(node.child('topology'), 'topologies'),
    association: node.child('association').choice(ASSOCIATIONS) === 'vertex' ? 'point' : 'cell',
  };
}

/** Unlike a size, an index of the whole mesh may be negative. */
function readOrigin(node: TreeCursor): number[] {
  return LOGICAL_AXES.filter((axis) => node.object().has(axis)).map((axis) =>
    node.child(axis).integer(),
  );
}

/** The indices that a grid's first point has in a larger one, if its `topology` gives them. */
export function readFirstIndex(topology: TreeCursor): number[] | undefined {
  const origin = topology.at('elements/origin');
  // Earlier releases of Conduit call them i0, j0 and k0.
  const given = LOGICAL_AXES.map(
    (axis) => origin.child(axis).tree ?? origin.child(`${axis}0`).tree,
  );
  if (given.every((index) => index === undefined)) return undefined;
  const first = given.map((index) => (isTypedArray(index) ? Number(index[0]) : index ? NaN : 0));
  if (first.every(Number.isSafeInteger)) return first;
  origin.warn('Expected whole numbers, so it is ignored.');
  return undefined;
}

function readGridWindow(name: string, node: TreeCursor): GridWindow {
  const [origin, dims, ratio] = ['origin', 'dims', 'ratio'].map(
    (key) => node.object().child(key).optional,
  );
  const ratios = ratio && readDims(ratio);
  if (ratios?.includes(0))
    throw ratio!.child(LOGICAL_AXES[ratios.indexOf(0)]).expected('1 or more');
  return {
    name,
    origin: origin && readOrigin(origin),
    dimensions: dims && readDims(dims),
    ratio: ratios,
  };
}

/** Refuses a window that does not lie in the grid, whose first point has the indices `first`. */
function checkInside(
  node: TreeCursor,
  { origin = [], dimensions = [] }: GridWindow,
  grid: Topology,
  association: 'point' | 'cell',
  first: readonly number[] = [],
): void {
  grid.dimensions?.forEach((points, axis) => {
    const count = association === 'point' ? points : Math.max(points - 1, 1);
    const [start, size] = [
      (origin[axis] ?? first[axis] ?? 0) - (first[axis] ?? 0),
      dimensions[axis] ?? 0,
    ];
    if (start >= 0 && start + size <= count) return;
    const culprit = node
      .child(start < 0 || start > count ? 'origin' : 'dims')
      .child(LOGICAL_AXES[axis]);
    throw culprit.error(
      `The window has ${size} ${association}s from ${start} on, but the grid has ${count}.`,
    );
  });
}

export function readNestingWindow(
  domain: MeshDomain,
  set: DomainRelation,
  name: string,
  node: TreeCursor,
): NestingWindow {
  const window = readGridWindow(name, node);
  node.child('ratio').object();
  checkInside(node, window, domain.topology(set.topology), set.association);
  const relation = node.child('domain_type').choice(['parent', 'child']);
  return { ...window, domainId: node.child('domain_id').count(), relation };
}

export function readAdjacencyGroup(
  domain: MeshDomain,
  set: DomainRelation,
  name: string,
  node: TreeCursor,
): AdjacencyGroup {
  const neighbors = readIds(node.object().child('neighbors'));
  if (neighbors.some((id) => id < 0))
    throw node.child('neighbors').error('A domain id is negative.');
  const topology = domain.topology(set.topology);
  const windows = node.child('windows').children.map(([key, child]) => {
    const window = readGridWindow(key, child);
    const first = readFirstIndex(domain.entry('topologies', set.topology));
    const isOwn = domainOfWindow(window) === domain.stateNode.child('domain_id').optional?.number();
    if (first && isOwn) checkInside(child, window, topology, set.association, first);
    return window;
  });
  // Conduit allows a group with neither, as MFEM has for neighbours that share only edges or faces.
  if (!node.has('values')) return { name, neighbors, windows };
  const pointCount = topology.block?.coordsetLength ?? topology.cells.pointCount;
  const count = set.association === 'point' ? pointCount : topology.cells.cellCount;
  const ids = readIdsBelow(node.child('values'), count, `${set.association}s`);
  return { name, neighbors, ids, windows };
}

export function readNestingSet(domain: MeshDomain, name: string): NestingSet {
  const set = readDomainRelation(domain, 'nestsets', name);
  const { children } = domain.entry('nestsets', name).child('windows');
  return { ...set, windows: children.map((child) => readNestingWindow(domain, set, ...child)) };
}

export function readAdjacencySet(domain: MeshDomain, name: string): AdjacencySet {
  const set = readDomainRelation(domain, 'adjsets', name);
  const { children } = domain.entry('adjsets', name).child('groups');
  return { ...set, groups: children.map((child) => readAdjacencyGroup(domain, set, ...child)) };
}
