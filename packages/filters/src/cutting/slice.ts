import { type ArrayHandle, axesOf, countingArray, permutedArray } from '@meshwright/arrays';
import { type IdArray, permutedCells } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { defineFilter, type FilterContext, refinementOptions } from '@meshwright/engine';
import { completeMesh, isLinear, meets, shapesThat } from '@meshwright/engine/internal';
import { Id } from '@meshwright/types';
import { reduce } from '@meshwright/worklet';
import { crossedCells, type LevelSet } from '../contour/cells/crossed-cells.js';
import { contourMesh, countPiece } from '../contour/contour-mesh.js';
import type { Piece } from '../contour/piece.js';
import { withPlainSolids } from '../geometry/cones/plain-solids.js';
import { distanceRange } from './implicit/distance-range.js';
import { type ImplicitFunction, signedDistances } from './implicit/implicit-function.js';
import { isZero } from './implicit/options.js';
import { planeDistances } from './implicit/plane-distances.js';

interface Planes {
  readonly origin: readonly number[];
  readonly normal: readonly number[];
}

type Plane = Extract<ImplicitFunction, { kind: 'plane' }>;

/** How many points, and how many cells, are looked at before all are. */
const [POINT_SAMPLES, CELL_SAMPLES] = [256, 4096];

/** A level above 0 and below any distance that matters, in 32 bits too. */
const JUST_ABOVE_ZERO = 2 ** -120;

const triples = (numbers: readonly number[]): number[][] =>
  Array.from({ length: numbers.length / 3 }, (_, n) => numbers.slice(3 * n, 3 * n + 3));

/** The distinct planes, turned round, since a contour faces the lower values. */
function planesOf({ origin, normal }: Planes): Plane[] {
  const [origins, normals] = [triples(origin), triples(normal)];
  const planes = Array.from({ length: Math.max(origins.length, normals.length) }, (_, n) => ({
    kind: 'plane' as const,
    origin: origins[n] ?? origins[0],
    normal: (normals[n] ?? normals[0]).map((part) => -part),
  }));
  return [...new Map(planes.map((plane) => [JSON.stringify(plane), plane])).values()];
}

/** A few ids that are spread over all below `count`. */
function spread(count: number, wanted: number): IdArray {
  const stride = Math.ceil(count / wanted) | 1;
  return countingArray(Id, 0, stride, Math.ceil(count / stride));
}

/** Whether points lie both below a plane, and on or above it. A few of them usually settle it. */
async function straddles(
  points: ArrayHandle,
  plane: Plane,
  context: FilterContext,
): Promise<boolean> {
  const distances = planeDistances(points, plane, context.device);
  for (const some of [permutedArray(distances, spread(points.length, POINT_SAMPLES)), distances]) {
    const extreme = async (operator: 'min' | 'max'): Promise<number> =>
      Number(await reduce(some, { ...context, operator }));
    if ((await extreme('min')) < 0 && (await extreme('max')) >= 0) return true;
  }
  return false;
}

/**
 * Whether one cell has points both below a plane, and on or above it. Unlike a partition's points,
 * which may belong to bodies that lie apart, that does not depend on how the mesh is cut.
 */
async function reachesFromBelow(
  { cells, points }: DataSet,
  plane: Plane,
  context: FilterContext,
): Promise<boolean> {
  if (cells.cellCount === 0 || !(await straddles(points, plane, context))) return false;
  if (cells.kind === 'structured') return true;
  const set = { values: planeDistances(points, plane, context.device), level: 0 };
  for (const some of [permutedCells(cells, spread(cells.cellCount, CELL_SAMPLES)), cells])
    if ((await crossedCells(some, [set], context)).length > 0) return true;
  return false;
}

/**
 * Cuts a mesh with one plane or several: solids give triangles that face along the normal, 2-D cells
 * give lines, and 1-D cells vertices. A plane that lies in the mesh's boundary gives that part of it.
 *
 * @example
 * const section = await slice(mesh, { origin: [0, 0, 0.5], normal: [0, 0, 1] });
 * const three = await slice(mesh, { origin: [0, 0, 0], normal: [1, 0, 0, 0, 1, 0, 0, 0, 1] });
 */
export const slice = defineFilter({
  name: 'slice',
  group: 'Cut',
  description: 'Cuts a mesh with one plane or several.',
  options: {
    origin: {
      type: 'numbers',
      multipleOf: 3,
      description: 'A point on each plane, or one for all.',
      quantity: 'position',
    },
    normal: {
      type: 'numbers',
      multipleOf: 3,
      description: 'The normal of each plane, or one for all.',
      quantity: 'normal',
    },
    ...refinementOptions,
  },
  accepts: shapesThat(isLinear),
  highOrder: {},
  ignoresOtherFields: true,
  needs(options) {
    const planes = planesOf(options);
    return (part) => planes.some((plane) => meets(distanceRange(part, plane), 0));
  },
  conflict({ origin, normal }) {
    if (triples(normal).some(isZero)) return 'a normal must not be 0, 0, 0.';
    if (origin.length === normal.length || Math.min(origin.length, normal.length) === 3) return;
    return `there are ${origin.length / 3} origins for ${normal.length / 3} normals. Give as many of each, or just one of either.`;
  },
  // A face in the plane comes from the cell below it. If no partition has one, it has to come from above.
  before: {
    async survey(data, options, context) {
      const reaches: boolean[] = [];
      for (const plane of planesOf(options))
        reaches.push(await reachesFromBelow(data, plane, context));
      return reaches;
    },
    isSettled: (surveys: readonly boolean[][]) =>
      surveys[0]?.every((_, n) => surveys.some((reaches) => reaches[n])) ?? false,
    combine: (surveys: readonly boolean[][], options) =>
      planesOf(options).map((_, n) =>
        surveys.some((reaches) => reaches[n]) ? 0 : JUST_ABOVE_ZERO,
      ),
  },
  async execute(input, options, context, levels) {
    const planes = planesOf(options);
    const { data } = await withPlainSolids(input, context, async () => {
      const sets: LevelSet[] = [];
      for (const [n, plane] of planes.entries())
        sets.push({
          values: await signedDistances(input.points, plane, context),
          level: levels[n],
        });
      return crossedCells(input.cells, sets, context);
    });
    const pieces: Piece[] = [];
    for (const [n, plane] of planes.entries()) {
      // Along straight rows the plane is found by bisection, so few distances are ever needed.
      const isStraight = data.cells.kind === 'structured' && axesOf(data.points) !== undefined;
      const distances = isStraight
        ? planeDistances(data.points, plane, context.device)
        : await signedDistances(data.points, plane, context);
      pieces.push(await countPiece(data, distances, levels[n], context, isStraight));
      context.progress((0.5 * pieces.length) / levels.length);
    }
    const mesh = await contourMesh(pieces, data, data.fields, context);
    return data === input ? mesh : completeMesh(data, mesh, context);
  },
});
