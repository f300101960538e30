import type { ReferenceCell } from '@meshwright/cells';
import type { Edge } from './cases.js';

/** Where a contour enters a run of a face's high points, and where it leaves it. */
type Cut = [entry: Edge, exit: Edge];

/**
 * Cuts each run of high points off a face. This is the one rule for ambiguous faces: high points
 * that are not neighbours stay apart. It depends on the face alone, so both cells on it agree.
 */
export function cutFace(
  { edges }: ReferenceCell,
  face: readonly number[],
  isHigh: (point: number) => boolean,
): Cut[] {
  const pointAt = (n: number): number => face[n % face.length];
  const edgeAfter = (n: number): Edge =>
    edges.find((edge) => edge.includes(pointAt(n)) && edge.includes(pointAt(n + 1)))!;
  return face.flatMap((point, before): Cut[] => {
    if (isHigh(point) || !isHigh(pointAt(before + 1))) return [];
    let last = before + 1;
    while (isHigh(pointAt(last + 1))) last++;
    return [[edgeAfter(before), edgeAfter(last)]];
  });
}

/** Each crossed edge is the entry of one cut and the exit of another, so cuts join into loops. */
function joinCuts(cuts: Cut[]): Edge[][] {
  const next = new Map(cuts);
  const loops: Edge[][] = [];
  for (const [start] of next) {
    const loop = [start];
    for (let edge = next.get(start)!; edge !== start; edge = next.get(edge)!) loop.push(edge);
    loop.forEach((edge) => next.delete(edge));
    loops.push(loop);
  }
  return loops;
}

/** The loops in which a contour meets a solid's faces, counter-clockwise seen from the lower values. */
export function contourLoops(cell: ReferenceCell, isHigh: (point: number) => boolean): Edge[][] {
  return joinCuts(cell.faces.flatMap((face) => cutFace(cell, face, isHigh)));
}
