import type { Role } from '@meshwright/dataset';
import type { ScalarType } from '@meshwright/types';
import type { DataSetKind } from '../model/natural-kind.js';
import type { PolyKind } from '../model/poly-data.js';

/** The element of each kind of data set, by the extension of its files. */
export const DATA_SET_TAGS: Record<DataSetKind, string> = {
  vti: 'ImageData',
  vtr: 'RectilinearGrid',
  vts: 'StructuredGrid',
  vtp: 'PolyData',
  vtu: 'UnstructuredGrid',
};

/** The element of each of poly data's lists. */
export const POLY_TAGS: Record<PolyKind, string> = {
  vertices: 'Verts',
  lines: 'Lines',
  polygons: 'Polys',
  strips: 'Strips',
};

/** The attribute of `PointData` and `CellData` that names the array with each role. */
export const ROLE_ATTRIBUTES: ReadonlyMap<Role, string> = new Map([
  ['scalars', 'Scalars'],
  ['vectors', 'Vectors'],
  ['normals', 'Normals'],
  ['tensors', 'Tensors'],
  ['texture-coordinates', 'TCoords'],
  ['global-ids', 'GlobalIds'],
  ['pedigree-ids', 'PedigreeIds'],
]);

/** How a file names a type of numbers. */
export function typeName({ isFloat, isSigned, bytes }: ScalarType): string {
  return `${isFloat ? 'Float' : isSigned ? 'Int' : 'UInt'}${8 * bytes}`;
}

/** Marks bytes that stand for bits. VTK 9.1 garbles bit arrays when it puts pieces together. */
export const BITS_ATTRIBUTE = 'MeshwrightBits';

/** Of a `Piece` or an index's entry: what the mesh as a whole has, and the partition's place in it. */
export const WHOLE_ATTRIBUTE = 'MeshwrightWhole';
