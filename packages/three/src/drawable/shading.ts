import { computeNormals, storeUnit } from '@meshwright/io-gltf/internal';

/** Triangles over vertices that have one normal each. */
export interface Shaded {
  readonly indices: Uint32Array;
  readonly normals: Float32Array;
  /** The first vertices are the points. These are the points that the others are copies of. */
  readonly copies: readonly number[];
}

/** Computes normals. A point on a sharp edge gets a copy for each further side. */
export function shade(corners: Uint32Array, positions: Float32Array): Shaded {
  const pointCount = positions.length / 3;
  const { ids, vectors } = computeNormals(corners, positions);
  const vertexOf = new Int32Array(vectors.length / 3).fill(-1);
  const isTaken = new Uint8Array(pointCount);
  const copies: number[] = [];
  for (let corner = 0; corner < corners.length; corner++) {
    if (vertexOf[ids[corner]] >= 0) continue;
    const point = corners[corner];
    vertexOf[ids[corner]] = isTaken[point] ? pointCount + copies.push(point) - 1 : point;
    isTaken[point] = 1;
  }
  const normals = new Float32Array(3 * (pointCount + copies.length));
  vertexOf.forEach((vertex, id) => storeUnit(vectors, id, normals, vertex));
  const indices = copies.length > 0 ? corners.map((_, corner) => vertexOf[ids[corner]]) : corners;
  return { indices, normals, copies };
}
