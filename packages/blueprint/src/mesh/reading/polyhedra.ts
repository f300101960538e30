import type { ArrayHandle } from '@meshwright/arrays';
import { type ExplicitParts, Shape } from '@meshwright/cells';
import { DataError } from '@meshwright/types';
import { allocateIds, IdBuffer } from '../id-buffer.js';
import { turnFacesOutward } from './outward-faces.js';
import type { IdLists, ShapedLists } from './relation.js';

/**
 * Blueprint lists a polyhedron's faces where other cells list their points. This moves the face ids
 * out of `elements`, and lists each polyhedron's distinct points in their place.
 */
export function withFaces(
  { shapes, ...elements }: ShapedLists,
  faces: IdLists,
  positions: ArrayHandle,
): ExplicitParts {
  const faceCount = faces.offsets.length - 1;
  const [offsets, cellOffsets] = [allocateIds(shapes.length + 1), allocateIds(shapes.length + 1)];
  const [points, faceIds] = [new IdBuffer(), new IdBuffer()];
  // For each point, one more than the last cell that listed it.
  const listedBy = allocateIds(faces.connectivity.reduce((a, b) => Math.max(a, b), 0) + 1);

  const addFace = (cell: number, face: number): void => {
    if (face < 0 || face >= faceCount) {
      throw new DataError(
        `Cell ${cell} names face ${face}, but there are ${faceCount} faces, numbered from 0.`,
      );
    }
    faceIds.push(face);
    for (let corner = faces.offsets[face]; corner < faces.offsets[face + 1]; corner++) {
      const point = faces.connectivity[corner];
      if (listedBy[point] !== cell + 1) points.push(point);
      listedBy[point] = cell + 1;
    }
  };

  for (let cell = 0; cell < shapes.length; cell++) {
    for (let at = elements.offsets[cell]; at < elements.offsets[cell + 1]; at++) {
      if (shapes[cell] === Shape.polyhedron) addFace(cell, elements.connectivity[at]);
      else points.push(elements.connectivity[at]);
    }
    offsets[cell + 1] = points.length;
    cellOffsets[cell + 1] = faceIds.length;
  }
  return {
    shapes,
    offsets,
    connectivity: points.ids,
    pointCount: positions.length,
    faces: turnFacesOutward({ ...faces, cellOffsets, faceIds: faceIds.ids }, positions),
  };
}
