import { constantArray } from '@meshwright/arrays';
import { Id, UInt8 } from '@meshwright/types';
import { Shape } from '../shapes/shapes.js';
import { explicitCells, type ExplicitParts, integers } from './builders.js';
import type { ExplicitCells } from './cell-set.js';

/**
 * Cells that are all polyhedra, given by their faces alone. Each lists its points in the order in
 * which its faces first name them.
 */
export function polyhedralCells({
  faces,
  pointCount,
}: Required<Pick<ExplicitParts, 'faces' | 'pointCount'>>): ExplicitCells {
  const [cellOffsets, faceIds, faceOffsets, facePoints] = [
    faces.cellOffsets,
    faces.faceIds,
    faces.offsets,
    faces.connectivity,
  ].map((ids) => integers(ids, Id, 'faces').toTypedArray());
  const [offsets, connectivity] = [[0], [] as number[]];
  for (let cell = 0; cell + 1 < cellOffsets.length; cell++) {
    const points = new Set<number>();
    for (const face of faceIds.subarray(cellOffsets[cell], cellOffsets[cell + 1])) {
      for (const point of facePoints.subarray(faceOffsets[face], faceOffsets[face + 1]))
        points.add(point);
    }
    for (const point of points) connectivity.push(point);
    offsets.push(connectivity.length);
  }
  return explicitCells({
    shapes: constantArray(UInt8, Shape.polyhedron, offsets.length - 1),
    offsets: Int32Array.from(offsets),
    connectivity: Int32Array.from(connectivity),
    pointCount,
    faces,
  });
}
