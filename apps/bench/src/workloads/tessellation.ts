import { boundsOf, cellAt, gyroid, Shape, tessellate, unstructuredMesh } from 'meshwright';
import type { Workload } from './workload.js';

/** The corners at the ends of each edge of a quadratic tetrahedron. */
const EDGES = [
  [0, 1],
  [1, 2],
  [2, 0],
  [0, 3],
  [1, 3],
  [2, 3],
];

/** A quarter of a tube that swells in the middle. */
function onTube([u, v, w]: readonly number[]): number[] {
  const radius = 1 + u * (0.5 + 2 * w * (1 - w));
  return [radius * Math.cos((v * Math.PI) / 2), radius * Math.sin((v * Math.PI) / 2), w];
}

/** The tube's bounds are 2 by 2 by 1. */
const DIAGONAL = 3;

const quadraticTetrahedra: Workload['input'] = async (scale) => {
  const box = await gyroid({
    dimensions: Math.round(12 * Math.cbrt(scale)) + 1,
    cells: 'tetrahedra',
  });
  const bounds = boundsOf(box);
  const [ids, points, connectivity] = [new Map<string, number>(), [] as number[], [] as number[]];
  function between(a: number, b: number): number {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (!ids.has(key)) {
      const [from, to] = [box.points.get(a), box.points.get(b)];
      const middle = bounds.map(
        ({ min, max }, c) => ((Number(from[c]) + Number(to[c])) / 2 - min) / (max - min),
      );
      ids.set(key, points.push(...onTube(middle)) / 3 - 1);
    }
    return ids.get(key)!;
  }
  for (let cell = 0; cell < box.cellCount; cell++) {
    const corners = cellAt(box.cells, cell).pointIds;
    connectivity.push(
      ...corners.map((id) => between(id, id)),
      ...EDGES.map(([a, b]) => between(corners[a], corners[b])),
    );
  }
  return unstructuredMesh({
    points: Float64Array.from(points),
    shape: Shape.quadraticTetrahedron,
    connectivity,
  });
};

const TOLERANCE = 2e-4;

/**
 * On quadratic cells Meshwright splits an edge whose middle is off by more than 9/16 of the error
 * allowed, so with this both programs hold every edge to the same error.
 */
const CHORD_ERROR = (9 / 16) * TOLERANCE * DIAGONAL;

export const tessellation: Workload = {
  name: 'tessellate-tets',
  input: quadraticTetrahedra,
  meshwright: (data, device) => tessellate(data, { tolerance: TOLERANCE, device }),
  vtk: {
    filter: 'vtkTessellatorFilter',
    set: { ChordError: [CHORD_ERROR], MaximumNumberOfSubdivisions: [8], MergePoints: [true] },
  },
  tolerances: { measure: TOLERANCE },
};
