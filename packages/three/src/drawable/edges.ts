import { computeNormals } from '@meshwright/io-gltf/internal';
import type { DrawablePrimitives } from './drawable.js';

/** The corner that follows `corner` round its triangle. */
const after = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/**
 * Each side of the triangles once, as two points, except where it lies inside a face. A side is
 * named after the corner that it starts at, and `areOneFace` is asked about two that coincide.
 */
function outlines(
  corners: Uint32Array,
  pointCount: number,
  areOneFace: (side: number, other: number) => boolean,
): Uint32Array {
  // The different sides at their lower points, as linked lists.
  const first = new Int32Array(pointCount).fill(-1);
  const next = new Int32Array(corners.length);
  const isDrawn = new Uint8Array(corners.length);
  for (let side = 0; side < corners.length; side++) {
    const [from, to] = [corners[side], corners[after(side)]];
    const low = Math.min(from, to);
    let other = first[low];
    while (other >= 0 && corners[other] + corners[after(other)] !== from + to) other = next[other];
    if (other >= 0) {
      isDrawn[other] = Number(!areOneFace(side, other));
    } else if (from !== to) {
      next[side] = first[low];
      first[low] = side;
      isDrawn[side] = 1;
    }
  }
  const ends: number[] = [];
  for (let side = 0; side < corners.length; side++)
    if (isDrawn[side]) ends.push(corners[side], corners[after(side)]);
  return new Uint32Array(ends);
}

/** The edges of the pieces that `triangles` were cut from. */
export function pieceEdges(
  { indices, pieces }: DrawablePrimitives,
  pointCount: number,
): Uint32Array {
  const pieceAt = (side: number): number => pieces[Math.floor(side / 3)];
  return outlines(indices, pointCount, (side, other) => pieceAt(side) === pieceAt(other));
}

/** The edges of tessellated cells: where two cells meet, and where one has a sharp edge. */
export function curvedEdges(
  { indices, pieces }: DrawablePrimitives,
  positions: Float32Array,
  cellIds: Int32Array,
): Uint32Array {
  const { ids: normalAt } = computeNormals(indices, positions);
  const cellAt = (side: number): number => cellIds[pieces[Math.floor(side / 3)]];
  const sharesNormal = (corner: number, side: number): boolean =>
    normalAt[corner] === normalAt[side] || normalAt[corner] === normalAt[after(side)];
  return outlines(
    indices,
    positions.length / 3,
    (side, other) =>
      cellAt(side) === cellAt(other) &&
      (sharesNormal(side, other) || sharesNormal(after(side), other)),
  );
}
