import type { DataSet, Field } from '@meshwright/dataset';

/** Triangles that meet at more than 45° make a sharp edge, with a normal for each side. */
const LEAST_SMOOTH_COSINE = Math.cos(Math.PI / 4);

/** Normals, and which of them each corner has. */
export interface CornerNormals {
  readonly ids: ArrayLike<number>;
  /** Three components each, of any length. */
  readonly vectors: ArrayLike<number>;
}

/** The normals that a data set brings for its points. */
export function normalsField({ fields }: DataSet): Field | undefined {
  return fields.find(
    ({ role, association, values }) =>
      role === 'normals' && association === 'point' && values.type.width === 3,
  );
}

/** The normal of the triangle that starts at corner `t`, as long as twice its area. */
function areaVector(corners: ArrayLike<number>, t: number, positions: ArrayLike<number>): number[] {
  const [a, b, c] = [3 * corners[t], 3 * corners[t + 1], 3 * corners[t + 2]];
  const [ux, uy, uz] = [
    positions[b] - positions[a],
    positions[b + 1] - positions[a + 1],
    positions[b + 2] - positions[a + 2],
  ];
  const [vx, vy, vz] = [
    positions[c] - positions[a],
    positions[c + 1] - positions[a + 1],
    positions[c + 2] - positions[a + 2],
  ];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

/**
 * Normals for the corners of triangles. At each point, a triangle joins the first group whose mean
 * it is near, so smooth surfaces get one normal there and a box's corner three.
 */
export function computeNormals(
  corners: ArrayLike<number>,
  positions: ArrayLike<number>,
): CornerNormals {
  const ids = new Int32Array(corners.length);
  const vectors: number[] = [];
  // The groups at each point, as a linked list.
  const firstGroup = new Int32Array(positions.length / 3).fill(-1);
  const nextGroup: number[] = [];
  for (let t = 0; t < corners.length; t += 3) {
    const [x, y, z] = areaVector(corners, t, positions);
    const size = Math.sqrt(x * x + y * y + z * z);
    const isNear = (group: number): boolean => {
      const [u, v, w] = [vectors[3 * group], vectors[3 * group + 1], vectors[3 * group + 2]];
      return x * u + y * v + z * w >= LEAST_SMOOTH_COSINE * size * Math.sqrt(u * u + v * v + w * w);
    };
    for (let corner = t; corner < t + 3; corner++) {
      const point = corners[corner];
      let group = firstGroup[point];
      while (group >= 0 && !isNear(group)) group = nextGroup[group];
      if (group < 0) {
        group = nextGroup.push(firstGroup[point]) - 1;
        firstGroup[point] = group;
        vectors.push(0, 0, 0);
      }
      vectors[3 * group] += x;
      vectors[3 * group + 1] += y;
      vectors[3 * group + 2] += z;
      ids[corner] = group;
    }
  }
  return { ids, vectors };
}

/** Stores one of `vectors` at unit length, as glTF demands. One with no direction becomes +z. */
export function storeUnit(
  vectors: ArrayLike<number>,
  id: number,
  target: Float32Array,
  at: number,
): void {
  const size = Math.hypot(vectors[3 * id], vectors[3 * id + 1], vectors[3 * id + 2]);
  const isSound = size > 0 && size < Infinity;
  for (let c = 0; c < 3; c++)
    target[3 * at + c] = isSound ? vectors[3 * id + c] / size : Number(c === 2);
}
