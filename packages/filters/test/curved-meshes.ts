// High-order meshes whose exact geometry and fields are known.
import { wrapArray } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import { cellField, pointField, unstructuredMesh } from '@meshwright/dataset';
import { toGenericMesh } from '@meshwright/tessellation';
import { range } from './meshes.js';

/** A shear that keeps volumes, and takes planes of constant z to curved sheets. */
export const bend = ([x, y, z]) => [x, y, z + 0.4 * x * x - 0.3 * y * y];
export const bowl = ([x, y, z]) => x * x + y * y + z * z;
/** It is 0 on all edges and face diagonals of the unit cubes, but not inside their faces. */
export const bubbles = ([x, y]) =>
  (x % 1) * (1 - (x % 1)) * (y % 1) * (1 - (y % 1)) * ((x % 1) - (y % 1)) * ((x % 1) + (y % 1) - 1);

/**
 * A row of two unit cubes as Lagrange hexahedra, moved by `place`. The point field `u` has the
 * coordinates from before that, and `f` is a function of those.
 */
export function lagrangeCubes({ order = 2, place = bend, f = bowl } = {}) {
  const size = (order + 1) ** 3;
  const common = {
    shapes: [Shape.lagrangeHexahedron],
    offsets: [0, size],
    connectivity: range(size),
  };
  const nodes = toGenericMesh(unstructuredMesh({ ...common, points: new Float64Array(3 * size) }))
    .cell(0)
    .nodes();
  const [ids, unmoved] = [new Map(), []];
  const connectivity = [0, 1].flatMap((cube) =>
    nodes.map(([r, s, t]) => {
      const at = [cube + r, s, t];
      if (!ids.has(String(at))) ids.set(String(at), unmoved.push(at) - 1);
      return ids.get(String(at));
    }),
  );
  return unstructuredMesh({
    points: Float64Array.from(unmoved.flatMap(place)),
    shapes: [Shape.lagrangeHexahedron, Shape.lagrangeHexahedron],
    offsets: [0, size, 2 * size],
    connectivity,
    fields: [
      pointField('u', wrapArray(Float64Array.from(unmoved.flat()), 3)),
      pointField('f', unmoved.map(f)),
      pointField(
        'id',
        Int32Array.from(unmoved, (_, n) => 1000 * n),
      ),
      cellField('cube', Int32Array.of(0, 1)),
    ],
  });
}

export const basisField = (name, basis, values, width = 1) => ({
  name,
  association: 'basis',
  basis,
  values: wrapArray(Float64Array.from(values), width),
});

/** The segments from 0 to 1 and from 1 to 2 along x. */
export const segments = (...fields) =>
  unstructuredMesh({
    points: [0, 0, 0, 1, 0, 0, 2, 0, 0],
    shape: Shape.line,
    connectivity: [0, 1, 1, 2],
    fields,
  });
