import { componentRanges, wrapArray } from '@meshwright/arrays';
import { glbBytes, padded } from './container.js';
import type { Vertices } from './vertices.js';

/** glTF's modes for points, lines and triangles. */
const MODES = [0, 1, 4];
const COMPONENT_TYPES: Record<string, number> = {
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const [VERTEX_BUFFER, INDEX_BUFFER] = [34962, 34963];

type Numbers = NonNullable<Vertices[keyof Vertices]>;

/** One partition, ready to draw. */
export interface Part {
  readonly name: string;
  readonly center: readonly number[];
  readonly primitives: readonly (Vertices & { readonly dimension: number })[];
}

/** Gathers the arrays and materials that primitives refer to by number. */
class Resources {
  readonly arrays: Numbers[] = [];
  readonly #bufferViews: object[] = [];
  readonly #accessors: object[] = [];
  readonly #alphaModes: string[] = [];
  #byteLength = 0;

  primitive({
    dimension,
    indices,
    positions,
    normals,
    colors,
  }: Part['primitives'][number]): object {
    const ranges = componentRanges(wrapArray(positions, 3));
    const bounds = { min: ranges.map(({ min }) => min), max: ranges.map(({ max }) => max) };
    const alphaMode = colors?.some((level, at) => at % 4 === 3 && level < 0xffff)
      ? 'BLEND'
      : 'OPAQUE';
    if (!this.#alphaModes.includes(alphaMode)) this.#alphaModes.push(alphaMode);
    return {
      mode: MODES[dimension],
      material: this.#alphaModes.indexOf(alphaMode),
      indices: this.#accessor(indices, 1),
      attributes: {
        POSITION: this.#accessor(positions, 3, bounds),
        NORMAL: normals && this.#accessor(normals, 3),
        COLOR_0: colors && this.#accessor(colors, 4, { normalized: true }),
      },
    };
  }

  /** The document's entries for all that was gathered. */
  get entries(): object {
    const pbrMetallicRoughness = { metallicFactor: 0, roughnessFactor: 0.8 };
    return {
      materials: this.#alphaModes.map((alphaMode) => ({
        alphaMode,
        doubleSided: true,
        pbrMetallicRoughness,
      })),
      accessors: this.#accessors,
      bufferViews: this.#bufferViews,
      buffers: [{ byteLength: this.#byteLength }],
    };
  }

  #accessor(array: Numbers, width: number, more?: object): number {
    const bufferView = this.arrays.push(array) - 1;
    const { byteLength } = array;
    const target = width === 1 ? INDEX_BUFFER : VERTEX_BUFFER;
    this.#bufferViews.push({ buffer: 0, byteOffset: this.#byteLength, byteLength, target });
    this.#byteLength += padded(byteLength);
    const componentType = COMPONENT_TYPES[array[Symbol.toStringTag]];
    const type = width === 1 ? 'SCALAR' : `VEC${width}`;
    return (
      this.#accessors.push({
        bufferView,
        componentType,
        type,
        count: array.length / width,
        ...more,
      }) - 1
    );
  }
}

/** The `.glb` file of a scene with a node for each of `parts` that has something to draw. */
export function sceneBytes(
  parts: readonly Part[],
  extras: object | undefined,
  path: string,
): Iterable<Uint8Array> {
  const resources = new Resources();
  const drawn = parts.filter(({ primitives }) => primitives.length > 0);
  const meshes = drawn.map(({ name, primitives }) => ({
    name,
    primitives: primitives.map((each) => resources.primitive(each)),
  }));
  const nodes = drawn.map(({ name, center }, mesh) => ({ name, mesh, translation: center }));
  // glTF allows no empty lists.
  const isEmpty = drawn.length === 0;
  const document = {
    asset: { version: '2.0', generator: 'Meshwright' },
    scene: 0,
    scenes: [{ nodes: isEmpty ? undefined : [...nodes.keys()], extras }],
    ...(!isEmpty && { nodes, meshes, ...resources.entries }),
  };
  return glbBytes(document, resources.arrays, path);
}
