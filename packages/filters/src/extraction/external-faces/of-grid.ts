import { referenceCell, Shape, type StructuredCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Id, Id3, type Vec3 } from '@meshwright/types';
import { constant, mapField } from '@meshwright/worklet';
import type { CellFaces } from './cell-faces.js';

/** The number of a hexahedron's face at the low or high end of an axis. */
function faceAt(axis: number, end: number): number {
  const { faces, corners } = referenceCell(Shape.hexahedron)!;
  return faces.findIndex((face) => face.every((corner) => corners[corner][axis] === end));
}

const listSides = mapField({
  name: 'listGridSides',
  args: { sizes: constant(Id3), lowFaces: constant(Id3), highFaces: constant(Id3) },
  returns: { cellIds: Id, faces: Id },
  body: ({ sizes, lowFaces, highFaces, index }) => {
    const strides = [1, sizes[0], sizes[0] * sizes[1]];
    let [rest, cell, face] = [index, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [axis === 0 ? 1 : 0, axis === 2 ? 1 : 2];
      const area = sizes[u] * sizes[v];
      if (rest >= 0 && rest < 2 * area) {
        const at = rest % area;
        cell = (at % sizes[u]) * strides[u] + Math.floor(at / sizes[u]) * strides[v];
        if (rest >= area) cell += (sizes[axis] - 1) * strides[axis];
        face = rest >= area ? highFaces[axis] : lowFaces[axis];
      }
      rest -= 2 * area;
    }
    return { cellIds: cell, faces: face };
  },
});

/** The faces on the six sides of a 3-D grid, which its dimensions alone decide. */
export function sidesOfGrid(
  { extents }: StructuredCells,
  { invoke }: FilterContext,
): Promise<CellFaces> {
  const [nx, ny, nz] = extents.map((count) => count - 1);
  const [lowFaces, highFaces] = [0, 1].map(
    (end) => [0, 1, 2].map((axis) => faceAt(axis, end)) as Vec3,
  );
  return invoke(
    listSides,
    { sizes: [nx, ny, nz], lowFaces, highFaces },
    { count: 2 * (nx * ny + ny * nz + nz * nx) },
  );
}
