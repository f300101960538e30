/** The id of each cell shape. Ids and point orders are VTK's. */
export const Shape = {
  empty: 0,
  vertex: 1,
  polyVertex: 2,
  line: 3,
  polyLine: 4,
  triangle: 5,
  triangleStrip: 6,
  polygon: 7,
  pixel: 8,
  quad: 9,
  tetrahedron: 10,
  voxel: 11,
  hexahedron: 12,
  wedge: 13,
  pyramid: 14,
  pentagonalPrism: 15,
  hexagonalPrism: 16,
  quadraticEdge: 21,
  quadraticTriangle: 22,
  quadraticQuad: 23,
  quadraticTetrahedron: 24,
  quadraticHexahedron: 25,
  quadraticWedge: 26,
  quadraticPyramid: 27,
  biquadraticQuad: 28,
  triquadraticHexahedron: 29,
  quadraticLinearQuad: 30,
  quadraticLinearWedge: 31,
  biquadraticQuadraticWedge: 32,
  biquadraticQuadraticHexahedron: 33,
  biquadraticTriangle: 34,
  cubicLine: 35,
  quadraticPolygon: 36,
  triquadraticPyramid: 37,
  convexPointSet: 41,
  polyhedron: 42,
  lagrangeCurve: 68,
  lagrangeTriangle: 69,
  lagrangeQuad: 70,
  lagrangeTetrahedron: 71,
  lagrangeHexahedron: 72,
  lagrangeWedge: 73,
  lagrangePyramid: 74,
  bezierCurve: 75,
  bezierTriangle: 76,
  bezierQuad: 77,
  bezierTetrahedron: 78,
  bezierHexahedron: 79,
  bezierWedge: 80,
  bezierPyramid: 81,
} as const;

/** The id of a cell shape. */
export type Shape = (typeof Shape)[keyof typeof Shape];

/** What all cells of one shape have in common. */
export interface ShapeInfo {
  readonly id: Shape;
  /** For example `hexahedron` or `triangle-strip`. */
  readonly name: string;
  readonly dimension: number;
  /** `undefined` where cells differ, as polygons do. */
  readonly pointCount: number | undefined;
}

const sizes: Record<keyof typeof Shape, [dimension: number, pointCount?: number]> = {
  empty: [0, 0],
  vertex: [0, 1],
  polyVertex: [0],
  line: [1, 2],
  polyLine: [1],
  triangle: [2, 3],
  triangleStrip: [2],
  polygon: [2],
  pixel: [2, 4],
  quad: [2, 4],
  tetrahedron: [3, 4],
  voxel: [3, 8],
  hexahedron: [3, 8],
  wedge: [3, 6],
  pyramid: [3, 5],
  pentagonalPrism: [3, 10],
  hexagonalPrism: [3, 12],
  quadraticEdge: [1, 3],
  quadraticTriangle: [2, 6],
  quadraticQuad: [2, 8],
  quadraticTetrahedron: [3, 10],
  quadraticHexahedron: [3, 20],
  quadraticWedge: [3, 15],
  quadraticPyramid: [3, 13],
  biquadraticQuad: [2, 9],
  triquadraticHexahedron: [3, 27],
  quadraticLinearQuad: [2, 6],
  quadraticLinearWedge: [3, 12],
  biquadraticQuadraticWedge: [3, 18],
  biquadraticQuadraticHexahedron: [3, 24],
  biquadraticTriangle: [2, 7],
  cubicLine: [1, 4],
  quadraticPolygon: [2],
  triquadraticPyramid: [3, 19],
  convexPointSet: [3],
  polyhedron: [3],
  lagrangeCurve: [1],
  lagrangeTriangle: [2],
  lagrangeQuad: [2],
  lagrangeTetrahedron: [3],
  lagrangeHexahedron: [3],
  lagrangeWedge: [3],
  lagrangePyramid: [3],
  bezierCurve: [1],
  bezierTriangle: [2],
  bezierQuad: [2],
  bezierTetrahedron: [3],
  bezierHexahedron: [3],
  bezierWedge: [3],
  bezierPyramid: [3],
};

const byId: (ShapeInfo | undefined)[] = [];
for (const [key, id] of Object.entries(Shape)) {
  const [dimension, pointCount] = sizes[key as keyof typeof Shape];
  const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  byId[id] = { id, name, dimension, pointCount };
}

/** The facts about the shape with `id`, or `undefined` if there is no such shape. */
export function shapeInfo(id: Shape): ShapeInfo;
export function shapeInfo(id: number): ShapeInfo | undefined;
export function shapeInfo(id: number): ShapeInfo | undefined {
  return byId[id];
}
