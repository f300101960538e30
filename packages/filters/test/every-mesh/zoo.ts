// One small mesh of every kind. All but the extruded and the empty ones fill the box [0, 4] × [0, 3]
// (× [0, 2]), and all carry the same fields.
import { arrayFrom, windowArray } from '@meshwright/arrays';
import { permutedCells, polyhedralCells, referenceCell, Shape } from '@meshwright/cells';
import { appendCells } from '@meshwright/cells/internal';
import {
  cellField,
  curvilinearGrid,
  extrudedMesh,
  pointField,
  uniformGrid,
  unstructuredMesh,
  wholeField,
} from '@meshwright/dataset';
import { Float32, Float64, Id, Int64, UInt8, Vec3f, Vec3f64 } from '@meshwright/types';
import { boxMesh, cellsOf, range } from '../meshes.js';

export const SLOPE = [1, 0.5, -0.25];
export const BIG = 2n ** 60n;

const box = (kind, dimensions) => boxMesh(kind, dimensions, () => 0);
const [SOLID, FLAT] = [
  [5, 4, 3],
  [5, 4],
];

function fromLists(points, lists) {
  let end = 0;
  const offsets = [0, ...lists.map(([, ...ids]) => (end += ids.length))];
  return unstructuredMesh({
    points,
    shapes: lists.map(([shape]) => shape),
    offsets,
    connectivity: lists.flatMap(([, ...ids]) => ids),
  });
}

function strided() {
  const padded = arrayFrom(
    Vec3f64,
    uniformGrid({ dimensions: [7, 6, 5], origin: [-1, -1, -1] }).points,
  );
  return curvilinearGrid({
    dimensions: SOLID,
    points: windowArray(padded, { shape: SOLID, offsets: [1, 1, 1], strides: [1, 7, 42] }),
  });
}

/** Each hexahedron by its faces. As in files, neighbours share one face, wound for the first of them. */
function polyhedra() {
  const grid = uniformGrid({ dimensions: SOLID });
  const faces = new Map();
  const faceIds = cellsOf(grid).flatMap(({ pointIds }) =>
    referenceCell(Shape.hexahedron).faces.map((face) => {
      const ids = face.map((corner) => pointIds[corner]);
      const key = String(ids.toSorted());
      return (faces.get(key) ?? faces.set(key, { id: faces.size, ids }).get(key)).id;
    }),
  );
  const lists = {
    cellOffsets: range(grid.cellCount + 1).map((n) => 6 * n),
    faceIds,
    offsets: range(faces.size + 1).map((n) => 4 * n),
    connectivity: [...faces.values()].flatMap(({ ids }) => ids),
  };
  return grid.with({ cells: polyhedralCells({ faces: lists, pointCount: grid.pointCount }) });
}

/** A concave L, a square in its corner, a long rectangle with points along its sides, and a strip. */
function polygons() {
  return fromLists(uniformGrid({ dimensions: FLAT }).points, [
    [Shape.polygon, 0, 1, 2, 7, 6, 11, 10, 5],
    [Shape.polygon, 6, 7, 12, 11],
    [Shape.polygon, 2, 3, 4, 9, 14, 13, 12, 7],
    [Shape.triangleStrip, 15, 10, 16, 11, 17, 12, 18, 13, 19, 14],
  ]);
}

function permuted() {
  const mesh = box('mixed solids', SOLID);
  return mesh.with({ cells: permutedCells(mesh.cells, range(mesh.cellCount).toReversed()) });
}

function withFields(mesh) {
  const points = [...mesh.points];
  const linear = ([x, y, z]) => SLOPE[0] * x + SLOPE[1] * y + SLOPE[2] * z;
  return mesh.with({
    fields: [
      pointField('linear', arrayFrom(Float64, points.map(linear))),
      pointField(
        'wavy',
        arrayFrom(
          Float32,
          points.map(([x, y, z]) => Math.sin(1.3 * x + 0.4) * Math.cos(0.9 * y + z)),
        ),
      ),
      pointField(
        'swirl',
        arrayFrom(
          Vec3f,
          points.map(([x, y, z]) => [-y, x, 0.5 * z]),
        ),
      ),
      pointField(
        'pointId',
        arrayFrom(
          Int64,
          range(mesh.pointCount).map((n) => BIG + BigInt(n)),
        ),
      ),
      cellField('cellId', arrayFrom(Id, range(mesh.cellCount))),
      cellField(
        'mass',
        arrayFrom(
          Float32,
          range(mesh.cellCount).map((n) => 1 + (n % 5) / 4),
        ),
      ),
      cellField(
        'material',
        arrayFrom(
          UInt8,
          range(mesh.cellCount).map((n) => n % 3),
        ),
      ),
      wholeField('time', [1.5]),
    ],
  });
}

const solid = (make) => ({ dimension: 3, measure: 24, make });
const flat = (make) => ({ dimension: 2, measure: 12, make });
const ring = {
  points: [1, 0, 3, 0, 1, 2, 3, 2],
  connectivity: [0, 2, 1, 1, 2, 3],
  planeCount: 6,
  periodic: true,
};

const kinds = {
  'uniform 3-D': solid(() => box('uniform', SOLID)),
  'rectilinear 3-D': solid(() => box('rectilinear', SOLID)),
  'curvilinear 3-D': solid(() => box('curvilinear', SOLID)),
  strided: solid(strided),
  tetrahedra: solid(() => box('tetrahedra', SOLID)),
  wedges: solid(() => box('wedges', SOLID)),
  'mixed solids': solid(() => box('mixed solids', SOLID)),
  permuted: solid(permuted),
  polyhedra: solid(polyhedra),
  // Between hexagons of radius 1 and 3, two high.
  extruded: {
    dimension: 3,
    measure: 2 * 1.5 * Math.sqrt(3) * (9 - 1),
    make: () => extrudedMesh(ring),
  },
  'uniform 2-D': flat(() => box('uniform', FLAT)),
  triangles: flat(() => box('triangles', FLAT)),
  'mixed faces': flat(() => box('mixed faces', FLAT)),
  polygons: flat(polygons),
  lines: {
    dimension: 1,
    measure: 4,
    make: () =>
      fromLists(uniformGrid({ dimensions: [5] }).points, [
        [Shape.polyLine, 0, 1, 2, 3],
        [Shape.line, 3, 4],
      ]),
  },
  empty: {
    dimension: 0,
    measure: 0,
    make: () => uniformGrid({ dimensions: [0] }).with({ cells: appendCells([]) }),
  },
};

/** Each has a `name`, its cells' `dimension`, their total `measure`, and `make` for a new copy. */
export const zoo = Object.entries(kinds).map(([name, kind]) => ({
  ...kind,
  name,
  make: () => withFields(kind.make()),
}));
