import { type Intersection, type LineSegments, type Mesh, type Points, Vector3 } from 'three';
import type { DrawablePart, DrawablePrimitives } from './drawable/drawable.js';

/** A part's triangles, segments or points in the scene. */
export interface Layer {
  readonly object: Mesh | LineSegments | Points;
  readonly part: DrawablePart;
  readonly primitives: DrawablePrimitives;
}

/** Where in the data a ray met what is drawn. */
export interface Picked {
  /** The place among the data set's partitions, and the drawable's `parts`. */
  readonly partition: number;
  /** The partition's cell, unless it has none. */
  readonly cell: number | undefined;
  /** The partition's point at the nearest corner of what was hit. */
  readonly point: number;
  /** That corner's index into the values of the part's point fields. */
  readonly vertex: number;
  /** The index into the values of the part's cell fields. */
  readonly piece: number | undefined;
}

/** Which of a layer's primitives three.js reports. For indexed points it gives only the vertex. */
function primitiveAt(
  { object, part, primitives }: Layer,
  { faceIndex, index }: Intersection,
): number {
  if (primitives === part.triangles) return faceIndex!;
  if (primitives === part.lines) return index! / 2;
  return object.geometry.index ? primitives.indices.indexOf(index!) : index!;
}

export function pickIn(layer: Layer, hit: Intersection): Picked {
  const { object, part, primitives } = layer;
  const size = primitives.indices.length / primitives.pieces.length;
  const primitive = primitiveAt(layer, hit);
  const place = object.worldToLocal(hit.point.clone());
  const distanceTo = (vertex: number): number =>
    new Vector3().fromArray(part.positions, 3 * vertex).distanceTo(place);
  const vertex = primitives.indices
    .subarray(size * primitive, size * (primitive + 1))
    .reduce((best, each) => (distanceTo(each) < distanceTo(best) ? each : best));
  const piece = primitives.pieces[primitive] < 0 ? undefined : primitives.pieces[primitive];
  const cell = piece === undefined ? undefined : part.cellIds[piece];
  return { partition: part.partition, cell, point: part.pointIds[vertex], vertex, piece };
}
