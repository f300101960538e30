// Where a level parts a cell's faces. A vertex is one of the cell's points or, numbered after them,
// the crossing on one of its edges.
import type { ReferenceCell } from '@meshwright/cells';
import type { Edge } from '../contour/cases.js';
import { contourLoops, cutFace } from '../contour/loops.js';
import { type Face, turned } from './surface.js';

/** A cell, and how each of its points compares with the level. */
export interface SignedCell {
  readonly cell: ReferenceCell;
  /** 1 above the level, 0 at it and -1 below it. */
  readonly signs: readonly number[];
  /** Whether a point is above the level, or at it and counted as above. */
  readonly isHigh: (point: number) => boolean;
}

/** The vertex in the inside of the edge between two points. */
export function edgeVertex({ corners, edges }: ReferenceCell, a: number, b: number): number {
  return corners.length + edges.findIndex((edge) => edge.includes(a) && edge.includes(b));
}

/** The vertex where the level meets an edge. A point at the level is its own crossing. */
export function crossing({ cell, signs }: SignedCell, [a, b]: Edge): number {
  return signs[a] === 0 ? a : signs[b] === 0 ? b : edgeVertex(cell, a, b);
}

/** Parts a loop wherever it meets a vertex again, and drops what then has no area. */
function simpleLoops(loop: Face): Face[] {
  const again = loop.findIndex((vertex, at) => loop.indexOf(vertex) < at);
  if (again < 0) return loop.length < 3 ? [] : [loop];
  const first = loop.indexOf(loop[again]);
  return [loop.slice(first, again), loop.toSpliced(first, again - first)].flatMap(simpleLoops);
}

/**
 * Halves a pentagon or a hexagon between the two points of the cell that stand beside its crossings.
 * That depends on no numbering, so the neighbour across the face does the same.
 */
function halve({ corners }: ReferenceCell, region: Face): Face[] {
  if (region.length <= 4) return [region];
  const isPoint = (at: number): boolean => region.at(at % region.length)! < corners.length;
  const [from, to] = [...region.keys()].filter(
    (at) => isPoint(at) && !(isPoint(at - 1) && isPoint(at + 1)),
  );
  return [region.slice(from, to + 1), turned(region, to).slice(0, region.length - to + from + 1)];
}

function highRegions(signed: SignedCell, face: Face): Face[] {
  if (face.every(signed.isHigh)) return [face];
  return cutFace(signed.cell, face, signed.isHigh).map(([entry, exit]) => {
    const onward = turned(face, face.indexOf(entry.find(signed.isHigh)!));
    const run = onward.slice(0, onward.indexOf(exit.find(signed.isHigh)!) + 1);
    return [crossing(signed, entry), ...run, crossing(signed, exit)];
  });
}

/** All that is left of a face when its runs of high points are cut off. */
function lowRegion(signed: SignedCell, face: Face): Face {
  return face.flatMap((point, at) => {
    const next = face[(at + 1) % face.length];
    const crossed = signed.isHigh(point) !== signed.isHigh(next);
    return [
      ...(signed.isHigh(point) ? [] : [point]),
      ...(crossed ? [crossing(signed, [point, next])] : []),
    ];
  });
}

/** The triangles and quads that cover the cell's faces, above the level and below it. */
export function partedFaces(signed: SignedCell): [above: Face[], below: Face[]] {
  const { cell } = signed;
  const cover = (regions: Face[]): Face[] =>
    regions.flatMap(simpleLoops).flatMap((region) => halve(cell, region));
  return [
    cover(cell.faces.flatMap((face) => highRegions(signed, face))),
    cover(cell.faces.map((face) => lowRegion(signed, face))),
  ];
}

/** The rims of the cut through a solid, counter-clockwise seen from below the level. */
export function rims(signed: SignedCell): Face[] {
  return contourLoops(signed.cell, signed.isHigh).flatMap((loop) =>
    simpleLoops(loop.map((edge) => crossing(signed, edge))),
  );
}
