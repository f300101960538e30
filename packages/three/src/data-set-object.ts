import {
  type BufferGeometry,
  DoubleSide,
  Group,
  type Intersection,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshPhongMaterial,
  Points,
  PointsMaterial,
} from 'three';
import { type ColorOptions, coloringOf, type Legend } from './coloring.js';
import type { Drawable, DrawablePart } from './drawable/drawable.js';
import { PartGeometries } from './geometries.js';
import { fillPalette, newPalette } from './palette.js';
import { type Layer, type Picked, pickIn } from './picking.js';

const [GREY, LIGHT_GREY, WHITE] = [0x808080, 0xc8ccd2, 0xffffff];

/**
 * A drawable in a three.js scene: a group with a child for each partition, which holds whichever of
 * `surface`, `lines`, `points` and `edges` it has, under those names. Surfaces need a light.
 *
 * @example
 * scene.add(new DataSetObject(drawable, { colorBy: 'pressure' }));
 */
export class DataSetObject extends Group {
  readonly drawable: Drawable;
  /** Shared by all partitions. Change them as you like, such as `materials.edges.visible`. */
  readonly materials = {
    // Pushed back a little, so that lines on it are seen.
    surface: new MeshPhongMaterial({
      side: DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    }),
    lines: new LineBasicMaterial(),
    points: new PointsMaterial({ size: 4, sizeAttenuation: false }),
    edges: new LineBasicMaterial({ color: 0x1c2026 }),
  } as const;
  readonly #palette = newPalette();
  readonly #geometries: PartGeometries[] = [];
  readonly #layers: Layer[] = [];
  #legend: Legend | undefined;

  constructor(drawable: Drawable, options: ColorOptions = {}) {
    super();
    this.drawable = drawable;
    this.position.fromArray(drawable.origin);
    this.materials.surface.flatShading = !drawable.parts.some(({ normals }) => normals);
    for (const part of drawable.parts) this.add(this.#groupOf(part));
    this.setColors(options);
  }

  /** What the colours mean, if they come from a map. */
  get legend(): Legend | undefined {
    return this.#legend;
  }

  /** Colours it anew, and keeps the geometry. Options that are left out get their defaults. */
  setColors(options: ColorOptions = {}): this {
    const { paints = [], legend } = coloringOf(this.drawable.parts, options) ?? {};
    if (legend) fillPalette(this.#palette, legend.colormap, options.nanColor ?? GREY);
    this.#legend = legend;
    for (const { object, part, primitives } of this.#layers)
      object.geometry = this.#geometries[part.partition].painted(
        primitives,
        paints[part.partition],
      );

    const { surface, lines, points } = this.materials;
    for (const material of [surface, lines, points]) {
      material.map = legend ? this.#palette : null;
      material.vertexColors = !legend && paints.length > 0;
      material.color.set(legend || material.vertexColors ? WHITE : (options.color ?? LIGHT_GREY));
      material.needsUpdate = true;
    }
    return this;
  }

  /**
   * The partition, cell and point that a ray met, or `undefined` if it met another object.
   *
   * @example
   * const [hit] = raycaster.intersectObject(object);
   * const picked = hit && object.pick(hit);
   */
  pick(hit: Intersection): Picked | undefined {
    const layer = this.#layers.find(({ object }) => object === hit.object);
    return layer && pickIn(layer, hit);
  }

  /** Another object of the same drawable and placement, in the default colour. */
  override clone(): this {
    return new DataSetObject(this.drawable).copy(this, false) as this;
  }

  /** Frees what it holds on the GPU. */
  override dispose(): void {
    // Older releases of three.js have no such method.
    super.dispose?.();
    for (const each of [...this.#geometries, ...Object.values(this.materials), this.#palette])
      each.dispose();
  }

  #groupOf(part: DrawablePart): Group {
    const { materials } = this;
    const geometries = new PartGeometries(part);
    this.#geometries.push(geometries);
    const group = new Group();
    const kinds = [
      ['surface', part.triangles, new Mesh(undefined, materials.surface)],
      ['lines', part.lines, new LineSegments(undefined, materials.lines)],
      ['points', part.points, new Points<BufferGeometry>(undefined, materials.points)],
    ] as const;
    for (const [name, primitives, object] of kinds) {
      if (primitives.indices.length === 0) continue;
      group.add(Object.assign(object, { name }));
      this.#layers.push({ object, part, primitives });
    }
    if (part.edges?.length) {
      const edges = new LineSegments(geometries.indexed(part.edges), materials.edges);
      // Rays pass through edges, to the surface that they lie on.
      group.add(Object.assign(edges, { name: 'edges', raycast: () => {} }));
    }
    return group;
  }
}
