import { srgbToLinear } from '@meshwright/colormaps';
import type { Colors } from './coloring.js';
import { type CornerNormals, storeUnit } from './normals.js';
import type { Primitives } from './primitives.js';

/** Vertex colours are linear, which takes 16 bits to keep the dark ones apart. */
const LINEAR = /* @__PURE__ */ Uint16Array.from({ length: 256 }, (_, byte) =>
  Math.round(65535 * srgbToLinear(byte / 255)),
);

/** What gives the corners of some primitives their looks. */
export interface Surface {
  readonly positions: Float64Array;
  /** Taken from every position. */
  readonly center: readonly number[];
  readonly normals?: CornerNormals;
  readonly colors?: Colors;
}

/** The arrays of a glTF primitive. */
export interface Vertices {
  readonly indices: Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;
  readonly positions: Float32Array<ArrayBuffer>;
  readonly normals?: Float32Array<ArrayBuffer>;
  readonly colors?: Uint16Array<ArrayBuffer>;
}

/** Makes a vertex for each different point, normal and colour among the corners of `primitives`. */
export function verticesOf(
  { corners, cells }: Primitives,
  { positions, center, normals, colors }: Surface,
): Vertices {
  const perPrimitive = corners.length / cells.length;
  const colorAt = (corner: number): number =>
    colors?.association === 'cell' ? cells[Math.floor(corner / perPrimitive)] : corners[corner];
  const words = colors && new Uint32Array(colors.bytes.buffer);
  const areAlike = (a: number, b: number): boolean =>
    normals?.ids[a] === normals?.ids[b] && words?.[colorAt(a)] === words?.[colorAt(b)];

  // Each vertex is known by its first corner. Those of one point form a linked list.
  const [models, next]: number[][] = [[], []];
  const first = new Int32Array(positions.length / 3).fill(-1);
  const indices = Uint32Array.from(corners, (point, corner) => {
    let vertex = first[point];
    while (vertex >= 0 && !areAlike(models[vertex], corner)) vertex = next[vertex];
    if (vertex >= 0) return vertex;
    next.push(first[point]);
    return (first[point] = models.push(corner) - 1);
  });

  const vertices = {
    // The greatest index of each type is reserved.
    indices: models.length <= 0xffff ? Uint16Array.from(indices) : indices,
    positions: new Float32Array(3 * models.length),
    normals: normals && new Float32Array(3 * models.length),
    colors: colors && new Uint16Array(4 * models.length),
  };
  models.forEach((corner, vertex) => {
    for (let c = 0; c < 3; c++)
      vertices.positions[3 * vertex + c] = positions[3 * corners[corner] + c] - center[c];
    if (normals) storeUnit(normals.vectors, normals.ids[corner], vertices.normals!, vertex);
    for (let c = 0; colors && c < 4; c++) {
      const byte = colors.bytes[4 * colorAt(corner) + c];
      vertices.colors![4 * vertex + c] = c < 3 ? LINEAR[byte] : 257 * byte;
    }
  });
  return vertices;
}
