// What a domain's sets say of its neighbours, as plain data that outlives the domain.
import { boundsOf, type DataSet, type GridWindow } from '@meshwright/dataset';
import { levelWindows, marksGhosts } from '@meshwright/dataset/internal';
import type { Bounds, Place } from '@meshwright/types';
import type { MeshDomain } from '../reading/domain.js';
import type { Position } from './positions.js';

/** One group of an adjacency set. */
export interface GroupClaim {
  readonly place: Place;
  readonly association: 'point' | 'cell';
  readonly neighbors: Int32Array;
  readonly ids?: Int32Array;
  /** Three numbers for each of `ids`, if those are points whose positions are known. */
  readonly coordinates?: Float64Array;
  readonly windows: readonly GridWindow[];
}

/** One window of a nesting set. */
export interface LevelClaim {
  readonly place: Place;
  readonly domainId: number;
  readonly relation: 'parent' | 'child';
  /** If it is a block of a grid: its cells along each axis, and its first and last point. */
  readonly block?: { cells: readonly number[]; ratio: readonly number[]; ends: Position[] };
}

/** All that one domain says. */
export interface DomainClaims {
  readonly id: number;
  /** Missing where it lacks the topology, or was written from a data set, which owes no answers. */
  readonly sets?: {
    readonly groups: readonly GroupClaim[];
    readonly levels: readonly LevelClaim[];
    readonly hasGhosts: boolean;
    /** Missing if there are no groups and no levels. */
    readonly bounds?: Bounds;
    /** How far apart two points may be and still be at one place. */
    readonly tolerance: number;
  };
}

/** Of the width of an average cell. */
const SAME_PLACE = 0.01;

function toleranceIn({ points, cellCount }: DataSet, bounds: Bounds): number {
  const sides = bounds.map(({ min, max }) => max - min).filter((side) => side > 0);
  const measure = sides.reduce((product, side) => product * side, 1) / Math.max(cellCount, 1);
  const reach = Math.max(...bounds.flatMap(({ min, max }) => [-min, max]));
  const rounding = reach * 2 ** (points.type.scalar.bytes === 8 ? -48 : -21);
  return SAME_PLACE * measure ** (1 / Math.max(sides.length, 1)) + rounding;
}

const positionOf = ({ points }: DataSet, id: number): Position => points.get(id).map(Number);

function groupClaims(domain: MeshDomain, data: DataSet): GroupClaim[] {
  const coordinatesOf = (ids: Int32Array): Float64Array => {
    const coordinates = new Float64Array(3 * ids.length);
    ids.forEach((id, at) => coordinates.set(positionOf(data, id), 3 * at));
    return coordinates;
  };
  return (data.ties?.adjacency ?? []).flatMap(({ name: set, association, groups }) => {
    // The points of a curved mesh need not lie where its cells do.
    const isPlaced = association === 'point' && data.metadata.geometryField === undefined;
    const node = domain.entry('adjsets', set).child('groups');
    return groups.map(({ name, neighbors, ids, windows }) => ({
      place: node.child(name).place,
      association,
      // Copies, since the arrays may be views of a whole file.
      neighbors: neighbors.slice(),
      ids: ids?.slice(),
      coordinates: ids && isPlaced ? coordinatesOf(ids) : undefined,
      windows,
    }));
  });
}

function levelClaims(domain: MeshDomain, data: DataSet): LevelClaim[] {
  const grid = data.cells.kind === 'structured' ? data.cells.dimensions : undefined;
  const pointAt = (indices: readonly number[]): Position => {
    const [i, j, k] = indices.map((index, axis) => Math.min(index, grid![axis] - 1));
    return positionOf(data, i + grid![0] * (j + grid![1] * k));
  };
  return (data.ties?.nesting ?? []).flatMap((set) =>
    set.windows.map((window) => {
      const { place } = domain.entry('nestsets', set.name).child('windows').child(window.name);
      const claim = { place, domainId: window.domainId, relation: window.relation };
      const cells = levelWindows({ nesting: [{ ...set, windows: [window] }] }).at(0);
      if (!cells || !grid || data.pointCount === 0) return claim;
      const { origin, dimensions } = cells;
      const ends = [origin, origin.map((start, axis) => start + dimensions[axis])].map(pointAt);
      const ratio = cells.ratio.map((each, axis) => (grid[axis] > 1 ? each : 1));
      return { ...claim, block: { cells: dimensions, ratio, ends } };
    }),
  );
}

/** The claims of the domain `id`, whose `topology` has been read as `data`. */
export function claimsOf(
  domain: MeshDomain,
  topology: string,
  data: DataSet,
  id: number,
): DomainClaims {
  if (domain.hasStoredTies(topology)) return { id };
  const [groups, levels] = [groupClaims(domain, data), levelClaims(domain, data)];
  const bounds = groups.length + levels.length > 0 ? boundsOf(data) : undefined;
  const hasGhosts = data.fields.some(marksGhosts) || !!domain.topology(topology).block;
  const tolerance = bounds ? toleranceIn(data, bounds) : 0;
  return { id, sets: { groups, levels, hasGhosts, bounds, tolerance } };
}
