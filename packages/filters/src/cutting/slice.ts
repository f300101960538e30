import { type ArrayHandle, axesOf, countingArray, permutedArray } from '@meshwright/arrays';
import { defineFilter, type FilterContext, refinementOptions } from '@meshwright/engine';
import { isLinear, meets, shapesThat } from '@meshwright/engine/internal';
import { Id } from '@meshwright/types';
import { reduce } from '@meshwright/worklet';
import { contourMesh, countPiece } from '../contour/contour-mesh.js';
import type { Piece } from '../contour/piece.js';
import { distanceRange } from './implicit/distance-range.js';
import { type ImplicitFunction, signedDistances } from './implicit/implicit-function.js';
import { isZero } from './implicit/options.js';
import { planeDistances } from './implicit/plane-distances.js';

interface Planes {
  readonly origin: readonly number[];
  readonly normal: readonly number[];
}

/** How many points are looked at before all are. */
const SAMPLES = 256;

/** A level above 0 and below any distance that matters, in 32 bits too. */
const JUST_ABOVE_ZERO = 2 ** -120;

const triples = (numbers: readonly number[]): number[][] =>
  Array.from({ length: numbers.length / 3 }, (_, n) => numbers.slice(3 * n, 3 * n + 3));

/** The distinct planes, turned round, since a contour faces the lower values. */
function planesOf({ origin, normal }: Planes): Extract<ImplicitFunction, { kind: 'plane' }>[] {
  const [origins, normals] = [triples(origin), triples(normal)];
  const planes = Array.from({ length: Math.max(origins.length, normals.length) }, (_, n) => ({
    kind: 'plane' as const,
    origin: origins[n] ?? origins[0],
    normal: (normals[n] ?? normals[0]).map((part) => -part),
  }));
  return [...new Map(planes.map((plane) => [JSON.stringify(plane), plane])).values()];
}

/** Whether points lie both below a plane, and on or above it. A few of them usually settle it. */
async function reachesFromBelow(
  points: ArrayHandle,
  plane: ImplicitFunction,
  context: FilterContext,
): Promise<boolean> {
  const stride = Math.ceil(points.length / SAMPLES) | 1;
  const few = permutedArray(
    points,
    countingArray(Id, 0, stride, Math.ceil(points.length / stride)),
  );
  for (const some of points.length > 0 ? [few, points] : []) {
    const distances = await signedDistances(some, plane, context);
    const extreme = async (operator: 'min' | 'max'): Promise<number> =>
      Number(await reduce(distances, { ...context, operator }));
    if ((await extreme('min')) < 0 && (await extreme('max')) >= 0) return true;
  }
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
    async survey({ points }, options, context) {
      const reaches: boolean[] = [];
      for (const plane of planesOf(options))
        reaches.push(await reachesFromBelow(points, plane, context));
      return reaches;
    },
    isSettled: (surveys: readonly boolean[][]) =>
      surveys[0]?.every((_, n) => surveys.some((reaches) => reaches[n])) ?? false,
    combine: (surveys: readonly boolean[][], options) =>
      planesOf(options).map((_, n) =>
        surveys.some((reaches) => reaches[n]) ? 0 : JUST_ABOVE_ZERO,
      ),
  },
  async execute(data, options, context, levels) {
    const pieces: Piece[] = [];
    for (const [n, plane] of planesOf(options).entries()) {
      // Along straight rows the plane is found by bisection, so few distances are ever needed.
      const isStraight = data.cells.kind === 'structured' && axesOf(data.points) !== undefined;
      const distances = isStraight
        ? planeDistances(data.points, plane, context.device)
        : await signedDistances(data.points, plane, context);
      pieces.push(await countPiece(data, distances, levels[n], context, isStraight));
      context.progress((0.5 * pieces.length) / levels.length);
    }
    return contourMesh(pieces, data, data.fields, context);
  },
});
