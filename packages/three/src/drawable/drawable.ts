import type { FieldDetails } from '@meshwright/dataset';
import type { Bounds, TypedArray, Vec3 } from '@meshwright/types';

/** Triangles, line segments or points. */
export interface DrawablePrimitives {
  /** The vertex at each corner of one after another. */
  readonly indices: Uint32Array;
  /** The piece that each belongs to, or -1 in a data set that has no cells. */
  readonly pieces: Int32Array;
}

/** A field of numbers, where it is drawn. */
export interface DrawableField extends FieldDetails {
  readonly name: string;
  readonly association: 'point' | 'cell';
  readonly components: number;
  /** Interleaved: for each vertex if it is a point field, and for each piece if a cell field. */
  readonly values: TypedArray;
}

/**
 * What is drawn of one partition. A vertex is a point, or a copy of one on a sharp edge. A piece is
 * a cell, an outer face of a solid, or one simplex of a tessellated cell.
 */
export interface DrawablePart {
  /** Its place among the data set's partitions. */
  readonly partition: number;
  readonly domainId?: number;
  /** The x, y and z of each vertex, less the drawable's `origin`. */
  readonly positions: Float32Array;
  /** Three components for each vertex. There are none with flat shading, or without triangles. */
  readonly normals?: Float32Array;
  /** The partition's point for each vertex. Inside a high-order cell, a point of that cell. */
  readonly pointIds: Int32Array;
  /** The partition's cell for each piece. */
  readonly cellIds: Int32Array;
  readonly triangles: DrawablePrimitives;
  readonly lines: DrawablePrimitives;
  readonly points: DrawablePrimitives;
  /** Two vertices for each edge of the surface's cells, if those were asked for. */
  readonly edges?: Uint32Array;
  readonly fields: readonly DrawableField[];
}

/**
 * A data set, ready to draw. It is plain data that a worker can post. Its arrays may be the data
 * set's own, so neither change nor transfer them.
 */
export interface Drawable {
  /** What to add to every position. It is 0 unless 32-bit floats would lose the mesh's detail. */
  readonly origin: Vec3;
  /** The box around the vertices, in the data's coordinates. */
  readonly bounds: Bounds;
  /** One for each partition, in their order. */
  readonly parts: readonly DrawablePart[];
}
