import {
  type Accessor,
  Document,
  type GLTF,
  type Material,
  type Primitive,
  WebIO,
} from '@gltf-transform/core';
import { LimitError } from '@meshwright/types';
import type { Vertices } from './vertices.js';

/** glTF's modes for points, lines and triangles. */
const MODES: readonly GLTF.MeshPrimitiveMode[] = [0, 1, 4];
/** A `.glb` file gives its length in 32 bits. This leaves room for its JSON. */
const MOST_BYTES = 2 ** 32 - 2 ** 26;

/** One partition, ready to draw. */
export interface Part {
  readonly name: string;
  readonly centre: readonly number[];
  readonly primitives: readonly (Vertices & { readonly dimension: number })[];
}

/** The `.glb` file of a scene with a node for each of `parts`. */
export function sceneBytes(
  parts: readonly Part[],
  extras: Record<string, unknown>,
  path: string,
): Promise<Uint8Array> {
  const document = new Document();
  const root = document.getRoot();
  root.getAsset().generator = 'Meshwright';
  const scene = document.createScene().setExtras(extras);
  root.setDefaultScene(scene);

  let size = 0;
  const accessor = (type: GLTF.AccessorType, array: Vertices[keyof Vertices]): Accessor | null => {
    if (!array) return null;
    if ((size += array.byteLength) > MOST_BYTES)
      throw new LimitError(`${path}: A .glb file holds less than 4 GiB.`);
    const buffer = root.listBuffers().at(0) ?? document.createBuffer();
    return document
      .createAccessor('', buffer)
      .setType(type)
      .setArray(array)
      .setNormalized(type === 'VEC4');
  };
  const material = (alphaMode: GLTF.MaterialAlphaMode): Material =>
    root.listMaterials().find((each) => each.getAlphaMode() === alphaMode) ??
    document
      .createMaterial()
      .setAlphaMode(alphaMode)
      .setDoubleSided(true)
      .setMetallicFactor(0)
      .setRoughnessFactor(0.8);
  const primitive = ({
    dimension,
    indices,
    positions,
    normals,
    colours,
  }: Part['primitives'][number]): Primitive =>
    document
      .createPrimitive()
      .setMode(MODES[dimension])
      .setMaterial(
        material(colours?.some((level, at) => at % 4 === 3 && level < 0xffff) ? 'BLEND' : 'OPAQUE'),
      )
      .setIndices(accessor('SCALAR', indices))
      .setAttribute('POSITION', accessor('VEC3', positions))
      .setAttribute('NORMAL', accessor('VEC3', normals))
      .setAttribute('COLOR_0', accessor('VEC4', colours));

  for (const { name, centre, primitives } of parts) {
    if (primitives.length === 0) continue;
    const mesh = document.createMesh(name);
    for (const each of primitives) mesh.addPrimitive(primitive(each));
    scene.addChild(
      document.createNode(name).setMesh(mesh).setTranslation([centre[0], centre[1], centre[2]]),
    );
  }
  // glTF allows no empty list of nodes.
  if (scene.listChildren().length === 0) scene.addChild(document.createNode());
  return new WebIO().writeBinary(document);
}
