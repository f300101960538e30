// Random meshes, and measures of triangle surfaces.
import { wrapArray } from '@meshwright/arrays';
import { cellAt, Shape } from '@meshwright/cells';
import { simplifyCells } from '@meshwright/cells/internal';
import {
  curvilinearGrid,
  pointField,
  rectilinearGrid,
  uniformGrid,
  unstructuredMesh,
} from '@meshwright/dataset';
import { randomSource } from '../../worklet/test/random-bodies.js';

export const range = (length) => Array.from({ length }, (_, i) => i);
export const cellsOf = ({ cells }) => range(cells.cellCount).map((n) => cellAt(cells, n));
export const minus = (a, b) => a.map((x, c) => x - b[c]);
export const dot = (a, b) => a.reduce((sum, x, c) => sum + x * b[c], 0);
export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Ways to cut a hexahedron (and its centre, point 8) such that neighbours cut the same way agree. */
// prettier-ignore
const CUTS = {
  hexahedra: [[Shape.hexahedron, 0, 1, 2, 3, 4, 5, 6, 7]],
  'mirrored hexahedra': [[Shape.hexahedron, 4, 5, 6, 7, 0, 1, 2, 3]],
  voxels: [[Shape.voxel, 0, 1, 3, 2, 4, 5, 7, 6]],
  wedges: [[Shape.wedge, 0, 1, 2, 4, 5, 6], [Shape.wedge, 0, 3, 2, 4, 7, 6]],
  pyramids: [[0, 1, 2, 3], [4, 5, 6, 7], [0, 1, 5, 4], [3, 2, 6, 7], [0, 3, 7, 4], [1, 2, 6, 5]].map((base) => [Shape.pyramid, ...base, 8]),
  tetrahedra: [[1, 2], [3, 2], [1, 5], [4, 5], [3, 7], [4, 7]].map((pair) => [Shape.tetrahedron, 0, ...pair, 6]),
  quads: [[Shape.quad, 0, 1, 2, 3]],
  pixels: [[Shape.pixel, 0, 1, 3, 2]],
  triangles: [[Shape.triangle, 0, 1, 2], [Shape.triangle, 0, 2, 3]],
};
const MIXES = {
  'mixed solids': ['hexahedra', 'mirrored hexahedra', 'voxels', 'pyramids'],
  'mixed faces': ['quads', 'pixels', 'triangles'],
};

const GRIDS = ['uniform', 'mirrored uniform', 'rectilinear', 'curvilinear'];
export const solidKinds = [
  ...GRIDS,
  'hexahedra',
  'voxels',
  'wedges',
  'pyramids',
  'tetrahedra',
  'mixed solids',
];
export const flatKinds = [
  'uniform',
  'rectilinear',
  'curvilinear',
  'quads',
  'pixels',
  'triangles',
  'mixed faces',
];

/** The box from 0 to `dimensions - 1` as a mesh of `kind`, with the point field `f` from `valueAt`. */
export function boxMesh(kind, dimensions, valueAt, seed = 1) {
  const grid = uniformGrid({ dimensions });
  const build = {
    uniform: () => grid,
    'mirrored uniform': () =>
      uniformGrid({ dimensions, origin: [0, dimensions[1] - 1, 0], spacing: [1, -1, 1] }),
    rectilinear: () =>
      rectilinearGrid({ axes: dimensions.map((n) => range(n).map((i) => i ** 2 / (n - 1))) }),
    curvilinear: () => curvilinearGrid({ dimensions, points: [...grid.points].flat() }),
  }[kind];
  const mesh = build ? build() : cutCells(grid, MIXES[kind] ?? [kind], randomSource(seed));
  return mesh.withField(pointField('f', wrapArray(Float64Array.from(mesh.points, valueAt))));
}

function cutCells(grid, kinds, { pick }) {
  const points = [...grid.points];
  const lists = cellsOf(grid).flatMap(({ pointIds }) => {
    const kind = pick(kinds);
    if (kind === 'pyramids')
      pointIds.push(points.push(points[pointIds[0]].map((x) => x + 0.5)) - 1);
    return CUTS[kind].map(([shape, ...corners]) => ({
      shape,
      ids: corners.map((corner) => pointIds[corner]),
    }));
  });
  let end = 0;
  const mesh = unstructuredMesh({
    points: points.flat(),
    shapes: lists.map(({ shape }) => shape),
    offsets: [0, ...lists.map(({ ids }) => (end += ids.length))],
    connectivity: lists.flatMap(({ ids }) => ids),
  });
  return mesh.with({ cells: simplifyCells(mesh.cells) });
}

/** Random values in (-1, 1), but -1 on the boundary, so that every contour is closed. */
export function randomInside(dimensions, seed) {
  const { below } = randomSource(seed);
  return (point) =>
    dimensions.some((n, axis) => point[axis] === 0 || point[axis] === n - 1)
      ? -1
      : (below(2000) - 999.5) / 1000;
}

/** The positions of each cell's points. */
export const simplicesOf = (data) =>
  cellsOf(data).map(({ pointIds }) => pointIds.map((id) => data.points.get(id)));

/** A triangle's normal times its area, or a line's right-hand normal times its length. */
export const normalOf = ([a, b, c]) =>
  c ? cross(minus(b, a), minus(c, a)).map((x) => x / 2) : cross(minus(b, a), [0, 0, 1]);

/** The volume or area inside a closed contour, by the divergence theorem. Positive if it faces out. */
export const enclosed = (data) =>
  simplicesOf(data).reduce(
    (sum, simplex) => sum + dot(simplex[0], normalOf(simplex)) / simplex.length,
    0,
  );
