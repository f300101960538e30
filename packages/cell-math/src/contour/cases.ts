import { type ReferenceCell, referenceCell, shapeInfo } from '@meshwright/cells';
import { derived } from '../derived.js';
import { contours } from '../prepared.js';
import { contourLoops, cutFace } from './loops.js';
import { triangulateLoop } from './triangulate-loop.js';

/** A cell's edge, as two of its points, the lower first. */
export type Edge = readonly [number, number];

/** One piece of a contour: the edges that its one, two or three corners lie on. */
export type ContourSimplex = readonly Edge[];

/** More than all the diagonals of a loop can be long. */
const COST_OF_LYING_IN_A_FACE = 1000;

function triangulate({ corners, faces }: ReferenceCell, loop: Edge[]): ContourSimplex[] {
  const middle = ([a, b]: Edge): number[] =>
    corners[a].map((along, axis) => (along + corners[b][axis]) / 2);
  const cost = (a: number, b: number): number => {
    // The neighbour could choose the same diagonal, and four triangles would then meet there.
    const inFace = faces.some((face) =>
      [...loop[a], ...loop[b]].every((point) => face.includes(point)),
    );
    const [from, to] = [middle(loop[a]), middle(loop[b])];
    return inFace
      ? COST_OF_LYING_IN_A_FACE
      : Math.hypot(...from.map((along, axis) => along - to[axis]));
  };
  return triangulateLoop(loop.length, cost).map((triangle) =>
    triangle.map((vertex) => loop[vertex]),
  );
}

function contourCase(cell: ReferenceCell, dimension: number, high: number): ContourSimplex[] {
  const isHigh = (point: number): boolean => ((high >> point) & 1) === 1;
  if (dimension < 2)
    return cell.edges.filter(([a, b]) => isHigh(a) !== isHigh(b)).map((edge) => [edge]);
  if (dimension === 2) return cutFace(cell, cell.faces[0], isHigh).map((cut) => cut.toReversed());
  return contourLoops(cell, isHigh).flatMap((loop) => triangulate(cell, loop));
}

/**
 * The contour of a linear cell in each of its cases, derived from the shape's faces. Bit `p` of a
 * case's number says that point `p` is at or above the level.
 *
 * In parametric space, triangles face the lower values and lines have the higher ones on their left.
 * Gives `undefined` for a shape with no {@link referenceCell}.
 */
export function contourCases(shape: number): readonly (readonly ContourSimplex[])[] | undefined {
  const cell = referenceCell(shape);
  if (!cell) return undefined;
  const { dimension } = shapeInfo(shape)!;
  return derived(contours, `contour ${shape}`, () =>
    Array.from({ length: 2 ** cell.corners.length }, (_, high) =>
      contourCase(cell, dimension, high),
    ),
  );
}
