import type { Vec3 } from '@meshwright/types';
import { Shape } from './shapes.js';

/** A linear cell of fixed shape, in parametric space. */
export interface ReferenceCell {
  /** The parametric coordinates of its points. */
  readonly corners: readonly Readonly<Vec3>[];
  /** Pairs of points, the lower first. */
  readonly edges: readonly (readonly [number, number])[];
  /**
   * Loops of points, counter-clockwise seen from outside in parametric space.
   * A 2-D cell is its own single face.
   */
  readonly faces: readonly (readonly number[])[];
}

function withEdges(corners: Vec3[], faces: number[][]): ReferenceCell {
  const edges = new Map<string, [number, number]>();
  for (const face of faces) {
    face.forEach((from, at) => {
      const to = face[(at + 1) % face.length];
      const edge: [number, number] = [Math.min(from, to), Math.max(from, to)];
      edges.set(edge.join(), edge);
    });
  }
  return { corners, faces, edges: [...edges.values()] };
}

function polygon(outline: [number, number][], loop = outline.map((_, at) => at)): ReferenceCell {
  return withEdges(
    outline.map(([r, s]) => [r, s, 0]),
    [loop],
  );
}

function regularPolygon(sides: number): ReferenceCell {
  const angles = Array.from({ length: sides }, (_, at) => (2 * Math.PI * at) / sides);
  return polygon(angles.map((angle) => [(1 + Math.cos(angle)) / 2, (1 + Math.sin(angle)) / 2]));
}

/** `base`, and a copy of it one unit up. */
function prism({ corners, faces: [loop] }: ReferenceCell): ReferenceCell {
  const n = loop.length;
  const sides = loop.map((a, at) => [a, loop[(at + 1) % n], loop[(at + 1) % n] + n, a + n]);
  return withEdges(
    [0, 1].flatMap((t) => corners.map(([r, s]): Vec3 => [r, s, t])),
    [loop.toReversed(), loop.map((point) => point + n), ...sides],
  );
}

/** `base`, joined to one point above it. */
function cone({ corners, faces: [loop] }: ReferenceCell, apex: Vec3): ReferenceCell {
  const n = loop.length;
  const sides = loop.map((point, at) => [point, loop[(at + 1) % n], n]);
  return withEdges(
    [...corners.map((corner): Vec3 => [...corner]), apex],
    [loop.toReversed(), ...sides],
  );
}

// prettier-ignore
const builders: Partial<Record<number, () => ReferenceCell>> = {
  [Shape.vertex]: () => ({ corners: [[0, 0, 0]], edges: [], faces: [] }),
  [Shape.line]: () => ({ corners: [[0, 0, 0], [1, 0, 0]], edges: [[0, 1]], faces: [] }),
  [Shape.triangle]: () => polygon([[0, 0], [1, 0], [0, 1]]),
  [Shape.quad]: () => polygon([[0, 0], [1, 0], [1, 1], [0, 1]]),
  [Shape.pixel]: () => polygon([[0, 0], [1, 0], [0, 1], [1, 1]], [0, 1, 3, 2]),
  [Shape.tetrahedron]: () => cone(referenceCell(Shape.triangle)!, [0, 0, 1]),
  [Shape.pyramid]: () => cone(referenceCell(Shape.quad)!, [0.5, 0.5, 1]),
  [Shape.wedge]: () => prism(referenceCell(Shape.triangle)!),
  [Shape.hexahedron]: () => prism(referenceCell(Shape.quad)!),
  [Shape.voxel]: () => prism(referenceCell(Shape.pixel)!),
  [Shape.pentagonalPrism]: () => prism(regularPolygon(5)),
  [Shape.hexagonalPrism]: () => prism(regularPolygon(6)),
};

const built = new Map<number, ReferenceCell | undefined>();

/** The corners, edges and faces of `shape`; `undefined` if it is curved or has no fixed form. */
export function referenceCell(shape: number): ReferenceCell | undefined {
  if (!built.has(shape)) built.set(shape, builders[shape]?.());
  return built.get(shape);
}
