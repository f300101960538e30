import { componentRanges, wrapArray } from '@meshwright/arrays';
import { Box3, BufferAttribute, BufferGeometry, Sphere } from 'three';
import type { Paint } from './coloring.js';
import type { DrawablePart, DrawablePrimitives } from './drawable/drawable.js';

/** The tuples of `values` that `ids` name, each `repeats` times. */
function gather(
  values: Float32Array,
  width: number,
  ids: ArrayLike<number>,
  repeats = 1,
): Float32Array {
  const gathered = new Float32Array(width * repeats * ids.length);
  for (let n = 0, at = 0; n < ids.length; n++) {
    for (let repeat = 0; repeat < repeats; repeat++)
      for (let c = 0; c < width; c++) gathered[at++] = values[width * ids[n] + c];
  }
  return gathered;
}

/** Overwrites the attribute if there is one, since three.js would keep its buffer on the GPU. */
function store(geometry: BufferGeometry, name: string, values: Float32Array, width: number): void {
  const attribute = geometry.attributes[name] as BufferAttribute | undefined;
  if (attribute) attribute.set(values).needsUpdate = true;
  else geometry.setAttribute(name, new BufferAttribute(values, width));
}

/** Makes the geometries of one part, which share its vertices, and disposes of them. */
export class PartGeometries {
  readonly #part: DrawablePart;
  readonly #positions: BufferAttribute;
  readonly #box = new Box3();
  readonly #indexed = new Map<Uint32Array, BufferGeometry>();
  readonly #unindexed = new Map<Uint32Array, BufferGeometry>();

  constructor(part: DrawablePart) {
    this.#part = part;
    this.#positions = new BufferAttribute(part.positions, 3);
    // Unlike three.js, this passes over positions that are not finite.
    componentRanges(wrapArray(part.positions, 3)).forEach(({ min, max }, axis) => {
      this.#box.min.setComponent(axis, min);
      this.#box.max.setComponent(axis, max);
    });
  }

  /** A geometry that uses the part's arrays as they are. */
  indexed(indices: Uint32Array): BufferGeometry {
    return this.#cached(this.#indexed, indices, (geometry) => {
      geometry.setIndex(new BufferAttribute(indices, 1)).setAttribute('position', this.#positions);
      const normals = this.#normalsFor(indices);
      if (normals) store(geometry, 'normal', normals, 3);
    });
  }

  /** The geometry of `primitives` in `paint`. For colours by piece, no two share a vertex. */
  painted({ indices, pieces }: DrawablePrimitives, paint: Paint | undefined): BufferGeometry {
    const geometry = paint?.perPiece ? this.#apart(indices) : this.indexed(indices);
    if (paint) {
      const { attribute, width, values, perPiece } = paint;
      const corners = indices.length / pieces.length;
      store(geometry, attribute, perPiece ? gather(values, width, pieces, corners) : values, width);
    }
    return geometry;
  }

  dispose(): void {
    for (const geometry of [...this.#indexed.values(), ...this.#unindexed.values()])
      geometry.dispose();
  }

  #apart(indices: Uint32Array): BufferGeometry {
    return this.#cached(this.#unindexed, indices, (geometry) => {
      store(geometry, 'position', gather(this.#part.positions, 3, indices), 3);
      const normals = this.#normalsFor(indices);
      if (normals) store(geometry, 'normal', gather(normals, 3, indices), 3);
    });
  }

  #normalsFor(indices: Uint32Array): Float32Array | undefined {
    return indices === this.#part.triangles.indices ? this.#part.normals : undefined;
  }

  #cached(
    cache: Map<Uint32Array, BufferGeometry>,
    indices: Uint32Array,
    fill: (geometry: BufferGeometry) => void,
  ): BufferGeometry {
    let geometry = cache.get(indices);
    if (geometry) return geometry;
    geometry = new BufferGeometry();
    geometry.boundingBox = this.#box.clone();
    geometry.boundingSphere = this.#box.getBoundingSphere(new Sphere());
    fill(geometry);
    cache.set(indices, geometry);
    return geometry;
  }
}
