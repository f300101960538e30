import { type ArrayHandle, castArray, constantArray, decoratedArray } from '@meshwright/arrays';
import {
  checkCells,
  extrudedCells,
  type ExtrudedParts,
  type Integers,
  Shape,
  singleShapeCells,
} from '@meshwright/cells';
import { DataError, Float64, floatTypeFor, vec, type Vec3, type Vec2f64 } from '@meshwright/types';
import { checkOptionNames } from '@meshwright/types/internal';
import { EXTRAS, type MeshExtras } from './builders.js';
import { DataSet } from './data-set.js';
import { type Numbers, toHandle } from './field.js';

/** What {@link extrudedMesh} takes. */
export interface ExtrudedMeshParts extends Omit<ExtrudedParts, 'plane'>, MeshExtras {
  /** The `(r, z)` of each point of one plane. */
  readonly points: Numbers;
  /** The triangles of one plane. Those that run clockwise in `(r, z)` give right-handed wedges, if `angleStep` is positive. */
  readonly connectivity: Integers;
  /** From one plane to the next, in radians. Default: a full turn over `planeCount`. */
  readonly angleStep?: number;
}

type Reader<T extends typeof Float64 | typeof Vec2f64> = Pick<ArrayHandle<T>, 'get' | 'length'>;

function sweptPoint(
  index: number,
  plane: Reader<typeof Vec2f64>,
  step: Reader<typeof Float64>,
): Vec3 {
  const [r, z] = plane.get(index % plane.length);
  const angle = Math.floor(index / plane.length) * step.get(0);
  return [r * Math.cos(angle), r * Math.sin(angle), z];
}

/** A plane of triangles swept about the z axis into wedges. Only the one plane takes memory. */
export function extrudedMesh(parts: ExtrudedMeshParts): DataSet {
  checkOptionNames('extrudedMesh', parts, [
    'points',
    'connectivity',
    'planeCount',
    'angleStep',
    'periodic',
    'nextPoints',
    ...EXTRAS,
  ]);
  const { connectivity, planeCount, angleStep = (2 * Math.PI) / planeCount } = parts;
  const inPlane = toHandle(parts.points, 2);
  if (inPlane.type.width !== 2)
    throw new DataError(`The points of a plane are (r, z), not ${inPlane.type.name}.`);
  const plane = singleShapeCells({
    shape: Shape.triangle,
    connectivity,
    pointCount: inPlane.length,
  });
  const cells = extrudedCells({ ...parts, plane });
  checkCells(cells);

  const sources = [
    castArray(inPlane, Float64) as ArrayHandle<typeof Vec2f64>,
    constantArray(Float64, angleStep, 1),
  ] as const;
  const type = vec(floatTypeFor(inPlane.type.scalar), 3);
  return new DataSet({
    ...parts,
    cells,
    points: decoratedArray(sources, { type, length: cells.pointCount, get: sweptPoint }),
  });
}
