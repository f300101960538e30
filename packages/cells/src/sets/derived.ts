import { constantArray, decoratedArray, indexArray, permutedArray } from '@meshwright/arrays';
import { DataError, Id } from '@meshwright/types';
import { Shape, shapeInfo } from '../shapes/shapes.js';
import { type Integers, integers } from './builders.js';
import type {
  CellSet,
  ExtrudedCells,
  IdArray,
  PermutedCells,
  SingleShapeCells,
} from './cell-set.js';
import { checkFits } from './sizes.js';

/** The cells of `source` with the given ids. Nothing is copied, and the ids are not looked at. */
export function permutedCells(source: CellSet, ids: Integers): PermutedCells {
  const cellIds = integers(ids, Id, 'cell ids');
  if (source.kind === 'permuted')
    return permutedCells(source.source, permutedArray(source.cellIds, cellIds));
  return {
    kind: 'permuted',
    source,
    cellIds,
    cellCount: cellIds.length,
    pointCount: source.pointCount,
  };
}

/** What an {@link ExtrudedCells} is made from. */
export interface ExtrudedParts {
  /** Triangles. */
  readonly plane: SingleShapeCells;
  readonly planeCount: number;
  /** Default: false. */
  readonly periodic?: boolean;
  /** For each point of a plane, the one that it joins in the next, as along a field line. Default: itself. */
  readonly nextPoints?: Integers;
}

type Ids = Pick<IdArray, 'get' | 'length'>;

function wedgePoint(entry: number, triangles: Ids, nextPoints: Ids, planeCount: Ids): number {
  const [wedge, corner] = [Math.floor(entry / 6), entry % 6];
  const perLayer = Math.floor(triangles.length / 3);
  const layer = Math.floor(wedge / perLayer);
  const point = triangles.get(3 * (wedge % perLayer) + (corner % 3));
  if (corner < 3) return layer * nextPoints.length + point;
  return ((layer + 1) % planeCount.get(0)) * nextPoints.length + nextPoints.get(point);
}

/** Wedges between `planeCount` copies of a plane of triangles, as fusion codes mesh a torus. */
export function extrudedCells({
  plane,
  planeCount,
  periodic = false,
  nextPoints,
}: ExtrudedParts): ExtrudedCells {
  if (plane.shape !== Shape.triangle)
    throw new DataError(
      `Only triangles can be extruded, not ${shapeInfo(plane.shape).name} cells.`,
    );
  if (!(Number.isInteger(planeCount) && planeCount >= 2))
    throw new DataError(`An extrusion has 2 or more planes, not ${planeCount}.`);
  const next = nextPoints ? integers(nextPoints, Id, 'point ids') : indexArray(plane.pointCount);
  if (next.length !== plane.pointCount)
    throw new DataError(`Expected ${plane.pointCount} next points, but found ${next.length}.`);

  const pointCount = planeCount * plane.pointCount;
  const cellCount = (periodic ? planeCount : planeCount - 1) * plane.cellCount;
  checkFits(pointCount, 'points');
  const sources = [plane.connectivity, next, constantArray(Id, planeCount, 1)] as const;
  const connectivity = decoratedArray(sources, {
    type: Id,
    length: 6 * cellCount,
    get: wedgePoint,
  });
  return {
    kind: 'extruded',
    plane,
    planeCount,
    periodic,
    nextPoints: next,
    shape: Shape.wedge,
    pointsPerCell: 6,
    connectivity,
    pointCount,
    cellCount,
  };
}
