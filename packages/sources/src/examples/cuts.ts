// Ways to cut one cell of a grid. Bit n of a corner's number says whether it is far along axis n.
import { referenceCell, Shape } from '@meshwright/cells';

/** Stands for a point in the middle of the grid's cell. */
export const CENTER = 8;

/** A cell, by corners of the grid's cell. */
export interface Piece {
  readonly shape: Shape;
  readonly corners: readonly number[];
  readonly faces?: readonly (readonly number[])[];
}

const SQUARE = [0, 1, 3, 2];
const CUBE = [...SQUARE, ...SQUARE.map((corner) => corner + 4)];
const HALVES = [
  [0, 1, 3],
  [0, 3, 2],
];

const all = (shape: Shape, ...cells: number[][]): Piece[] =>
  cells.map((corners) => ({ shape, corners }));

function cubeFaces(): number[][] {
  return referenceCell(Shape.hexahedron)!.faces.map((face) => face.map((corner) => CUBE[corner]));
}

/** Kuhn's six, one for each order of the axes. Neighbours cut their shared face alike. */
function tetrahedra(): Piece[] {
  const steps = [1, 2, 4];
  return steps.flatMap((step, axis) => {
    const [next, last] = [steps[(axis + 1) % 3], steps[(axis + 2) % 3]];
    return all(Shape.tetrahedron, [0, step, step + next, 7], [0, step + last, step, 7]);
  });
}

/** The pieces of each kind of example, and the numbers of axes that it can have. */
export const CUTS = {
  lines: { axes: [1], pieces: () => all(Shape.line, [0, 1]) },
  triangles: { axes: [2], pieces: () => all(Shape.triangle, ...HALVES) },
  quads: { axes: [2], pieces: () => all(Shape.quad, SQUARE) },
  polygons: {
    axes: [2],
    pieces: () => all(Shape.polygon, [0, 1, 3, 2, CENTER], [0, CENTER, 2]),
  },
  tetrahedra: { axes: [3], pieces: tetrahedra },
  hexahedra: { axes: [3], pieces: () => all(Shape.hexahedron, CUBE) },
  wedges: {
    axes: [3],
    pieces: () =>
      all(Shape.wedge, ...HALVES.map((half) => [...half, ...half.map((corner) => corner + 4)])),
  },
  pyramids: {
    axes: [3],
    pieces: () => all(Shape.pyramid, ...cubeFaces().map((face) => [...face.toReversed(), CENTER])),
  },
  polyhedra: {
    axes: [3],
    pieces: (): Piece[] => [{ shape: Shape.polyhedron, corners: CUBE, faces: cubeFaces() }],
  },
};

/** What the cells of a mixed example take turns at, by its number of axes. All leave a cell's sides whole. */
export const MIXTURES: Partial<Record<number, readonly (keyof typeof CUTS)[]>> = {
  2: ['quads', 'triangles', 'polygons'],
  3: ['hexahedra', 'pyramids', 'polyhedra'],
};
