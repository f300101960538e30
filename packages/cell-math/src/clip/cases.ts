import { referenceCell, type ReferenceCell, Shape, shapeInfo } from '@meshwright/cells';
import type { Edge } from '../contour/cases.js';
import { derived } from '../derived.js';
import { clips } from '../prepared.js';
import type { Center, Piece } from './fill.js';
import { crossing, edgeVertex, partedFaces, type SignedCell } from './outline.js';
import { cutSolid } from './solids.js';
import { matchings } from './surface.js';

/** One side of a level. */
export type ClipSide = 'above' | 'below';

/** One of the cells that a clipped cell falls into. */
export interface ClipPiece {
  readonly side: ClipSide;
  readonly shape: Shape;
  /** Numbered through the clipped cell's points, then the case's `edges`, then its `centers`: 32 at most. */
  readonly points: readonly number[];
}

/** What becomes of a cell whose points lie on given sides of a level. */
export interface ClipCase {
  /** The edges that get a new point. */
  readonly edges: readonly Edge[];
  /** The new points inside the cell, each as the points that it is the mean of, lowest first. */
  readonly centers: readonly (readonly number[])[];
  readonly pieces: readonly ClipPiece[];
}

const SIDES = ['above', 'below'] as const;

/** Whether a shape has clip cases. It has if it is linear, and has no face of more than four points. */
export function hasClipCases(shape: number): boolean {
  return referenceCell(shape)?.faces.every((face) => face.length <= 4) ?? false;
}

function signedCell(cell: ReferenceCell, signs: readonly number[], ties: ClipSide): SignedCell {
  return { cell, signs, isHigh: (point) => signs[point] > (ties === 'above' ? -1 : 0) };
}

function cutLine(signed: SignedCell): Piece[][] {
  const middle = crossing(signed, [0, 1]);
  return [true, false].map((high) => {
    const points = signed.isHigh(0) === high ? [0, middle] : [middle, 1];
    return points[0] === points[1] ? [] : [{ shape: Shape.line, points }];
  });
}

function cutFlat(signed: SignedCell): Piece[][] {
  return partedFaces(signed).map((faces) =>
    faces.map((points) => ({ shape: points.length === 3 ? Shape.triangle : Shape.quad, points })),
  );
}

/** Searching takes time, so it is done for only one of the cases that are the same but for a turn. */
function cutSolidBySymmetry(shape: Shape, signs: readonly number[], ties: ClipSide): Piece[][] {
  const cell = referenceCell(shape)!;
  const { turn, seen, key } = derived(clips, `turns ${shape}`, () =>
    matchings(cell.faces, cell.faces),
  )
    .map((turn) => {
      const seen = turn.map((point) => signs[point]);
      return { turn, seen, key: `${shape} ${signs.includes(0) ? ties : ''} ${seen.join()}` };
    })
    .reduce((first, other) => (other.key < first.key ? other : first));
  const solved = derived(clips, `clip ${key}`, () => cutSolid(signedCell(cell, seen, ties)));

  const back = [...turn, ...cell.edges.map(([a, b]) => edgeVertex(cell, turn[a], turn[b]))];
  const turnBack = (point: number | Center): number | Center =>
    typeof point === 'number' ? back[point] : point.map((vertex) => back[vertex]);
  return solved.map((pieces) =>
    pieces.map(({ shape, points }) => ({ shape, points: points.map(turnBack) })),
  );
}

function cut(shape: Shape, signs: readonly number[], ties: ClipSide): Piece[][] {
  const signed = signedCell(referenceCell(shape)!, signs, ties);
  const whole = [{ shape, points: [...signs.keys()] }];
  if (whole[0].points.every(signed.isHigh)) return [whole, []];
  if (!whole[0].points.some(signed.isHigh)) return [[], whole];
  const { dimension } = shapeInfo(shape);
  const sides =
    dimension === 3
      ? cutSolidBySymmetry(shape, signs, ties)
      : (dimension === 2 ? cutFlat : cutLine)(signed);
  // The level may only touch the cell.
  const isWhole = sides.flat().length === 1;
  return sides.map((pieces) => (isWhole && pieces.length > 0 ? whole : pieces));
}

/**
 * How a level cuts a cell of a shape that {@link hasClipCases}, derived from the shape's faces.
 *
 * The pieces of both sides fill the cell, and meet each other and those of neighbouring cells face
 * to face. On a face, high points that are not neighbours stay apart, as in a contour. A cell that
 * the level only touches stays whole. In parametric space, all pieces are right-handed.
 *
 * @param signs - For each point: 1 above the level, 0 at it and -1 below it.
 * @param ties - The side that gets what lies at the level.
 * @param sides - The sides whose pieces are wanted.
 */
export function clipCase(
  shape: Shape,
  signs: readonly number[],
  ties: ClipSide = 'above',
  sides: readonly ClipSide[] = SIDES,
): ClipCase {
  const cell = referenceCell(shape)!;
  const edges = cell.edges.filter(([a, b]) => signs[a] * signs[b] < 0);
  const vertices = [...signs.keys(), ...edges.map(([a, b]) => edgeVertex(cell, a, b))];
  const centers: number[][] = [];
  function numberOf(point: number | Center): number {
    if (typeof point === 'number') return vertices.indexOf(point);
    const among = point.map(numberOf).sort((a, b) => a - b);
    const known = centers.findIndex((center) => center.join() === among.join());
    return vertices.length + (known < 0 ? centers.push(among) - 1 : known);
  }
  const parts = cut(shape, signs, ties);
  const pieces = sides.flatMap((side) =>
    parts[SIDES.indexOf(side)].map(({ shape, points }) => ({
      side,
      shape,
      points: points.map(numberOf),
    })),
  );
  return { edges, centers, pieces };
}
