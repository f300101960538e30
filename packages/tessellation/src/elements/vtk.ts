// VTK's cells as elements. All list their corners, then the nodes inside edges, faces and the cell.
import { Shape, shapeInfo } from '@meshwright/cells';
import { DataError, UnsupportedError, type Vec3 } from '@meshwright/types';
import { latticeOf, type Space } from './bernstein.js';
import {
  completeElement,
  cornerLists,
  cornersOf,
  Element,
  fitting,
  HIGHEST_ORDER,
  inside,
  spaceOf,
} from './element.js';
import { type Matrix, mean, times } from './linear-algebra.js';
import { linearPyramid, quadraticPyramid, triquadraticPyramid } from './vtk-pyramids.js';

const { line, triangle, quad, tetrahedron, hexahedron, wedge, pyramid } = Shape;

/** The edges, faces and inside of each product shape: a corner, and those that its axes lead to. */
const PARTS: Record<number, string> = {
  [line]: '01',
  [quad]: '01 12 32 03 013',
  [hexahedron]: '01 12 32 03 45 56 76 47 04 15 26 37 034 125 014 327 013 457 0134',
  [wedge]: '01 12 20 34 45 53 03 14 25 012 345 013 124 205 0123',
};

/** A triangle's or tetrahedron's nodes come in shells, each of which is listed as a smaller one. */
function shells(corners: Matrix, order: number): number[][] {
  if (order <= 0) return order === 0 ? [[...corners[0]]] : [];
  const within = (some: Matrix): number[][] => {
    const center = mean(some);
    const drawnIn = some.map((corner) =>
      corner.map((x, axis) => Math.round(x + ((center[axis] - x) * some.length) / order) + 0),
    );
    return shells(drawnIn, order - some.length);
  };
  const isSolid = corners.length === 4;
  const edges = cornerLists(isSolid ? '01 12 20 03 13 23' : '01 12 20');
  const faces = cornerLists(isSolid ? '013 231 032 021' : '');
  return [
    ...corners.map((corner) => [...corner]),
    ...edges.flatMap(([from, to]) => inside(corners[from], [corners[to]])),
    ...faces.flatMap((face) => within(face.map((corner) => corners[corner]))),
    ...within(corners),
  ];
}

/** The lattice index of each point of a Lagrange or Bézier cell. */
function listingOf(space: Space): number[][] {
  const corners = cornersOf(space);
  if (!(space.shape in PARTS)) return shells(corners, space.orders[0]);
  const inner = cornerLists(PARTS[space.shape]).flatMap(([origin, ...ends]) => {
    const isTriangular =
      space.shape === wedge && ends.length > 1 && corners[ends[1]][2] === corners[origin][2];
    return inside(
      corners[origin],
      ends.map((end) => corners[end]),
      isTriangular ? 2 : 0,
    );
  });
  return [...corners, ...inner];
}

const lagrange = (space: Space): Element => completeElement(space, 'uniform', listingOf(space));

type Powers = (powers: readonly number[]) => boolean;

const monomials = (space: Space, has: Powers): ((at: readonly number[]) => number)[] =>
  latticeOf(space)
    .filter(has)
    .map((powers) => (at) => at[0] ** powers[0] * at[1] ** powers[1] * at[2] ** powers[2]);

/** A quadratic cell that has only some monomials, and as many of the first nodes. */
function incomplete(shape: Shape, has: Powers): Element {
  const space = spaceOf(shape, 2);
  const span = monomials(space, has);
  const nodes = lagrange(space).nodes.slice(0, span.length);
  return new Element(
    space,
    nodes,
    times(nodes.length, (n) => n),
    [fitting(space, nodes, span)],
  );
}

const serendipity: Powers = (powers) => powers.filter((power) => power === 2).length < 2;

/** The quadratic triangle, and a cubic bubble. */
function biquadraticTriangle(): Element {
  const [quadratic, cubic] = [spaceOf(triangle, 2), spaceOf(triangle, 3)];
  const nodes = [...lagrange(quadratic).nodes, [1 / 3, 1 / 3, 0]];
  const bubble = ([r, s]: readonly number[]): number => r * s * (1 - r - s);
  const matrix = fitting(cubic, nodes, [...monomials(quadratic, () => true), bubble]);
  return new Element(
    cubic,
    nodes,
    times(7, (n) => n),
    [matrix],
  );
}

const ofOrder = (shape: Shape, order: number) => (): Element => lagrange(spaceOf(shape, order));

const FIXED: Partial<Record<number, () => Element>> = {
  ...Object.fromEntries(
    [Shape.vertex, line, triangle, quad, tetrahedron, hexahedron, wedge].map((shape) => [
      shape,
      ofOrder(shape, 1),
    ]),
  ),
  [pyramid]: linearPyramid,
  [Shape.quadraticEdge]: ofOrder(line, 2),
  [Shape.cubicLine]: ofOrder(line, 3),
  [Shape.quadraticTriangle]: ofOrder(triangle, 2),
  [Shape.biquadraticQuad]: ofOrder(quad, 2),
  [Shape.quadraticTetrahedron]: ofOrder(tetrahedron, 2),
  [Shape.triquadraticHexahedron]: ofOrder(hexahedron, 2),
  [Shape.biquadraticQuadraticWedge]: ofOrder(wedge, 2),
  [Shape.quadraticLinearQuad]: () => lagrange({ shape: quad, orders: [2, 1, 0] }),
  [Shape.quadraticLinearWedge]: () => lagrange({ shape: wedge, orders: [2, 2, 1] }),
  [Shape.quadraticQuad]: () => incomplete(quad, serendipity),
  [Shape.quadraticHexahedron]: () => incomplete(hexahedron, serendipity),
  [Shape.biquadraticQuadraticHexahedron]: () => incomplete(hexahedron, ([i, j]) => i + j < 4),
  [Shape.quadraticWedge]: () => incomplete(wedge, ([i, j, k]) => i + j + k < 4),
  [Shape.quadraticPyramid]: quadraticPyramid,
  [Shape.triquadraticPyramid]: triquadraticPyramid,
  [Shape.biquadraticTriangle]: biquadraticTriangle,
};

/** The linear shapes of the Lagrange cells, and again of the Bézier cells, in the order of their ids. */
const BASES = [line, triangle, quad, tetrahedron, hexahedron, wedge];

function build(shape: Shape, pointCount: number, degrees?: readonly number[]): Element {
  const fixed = FIXED[shape];
  if (fixed) return fixed();
  if (shape === Shape.lagrangeTriangle && pointCount === 7) return biquadraticTriangle();

  const { name } = shapeInfo(shape);
  const isBezier = shape >= Shape.bezierCurve;
  const base = BASES[shape - (isBezier ? Shape.bezierCurve : Shape.lagrangeCurve)] as
    Shape | undefined;
  if (!base) throw new UnsupportedError(`Cells of the shape ${name} cannot be evaluated.`);
  const spaces = times(HIGHEST_ORDER, (n) => spaceOf(base, n + 1));
  // Files give degrees for every cell, but only those of products count.
  const orders = spaces[0].orders.map((used, axis) => used * (degrees?.[axis] ?? 0)) as Vec3;
  const areValid = spaces[0].orders.every(
    (used, axis) =>
      Number.isInteger(orders[axis]) && orders[axis] >= used && orders[axis] <= HIGHEST_ORDER,
  );
  if (
    areValid &&
    (base === quad || base === hexahedron || (base === wedge && orders[0] === orders[1]))
  )
    spaces.unshift({ shape: base, orders });
  const space = spaces.find((each) => latticeOf(each).length === pointCount);
  if (!space) {
    throw new DataError(
      `A ${name} of ${pointCount} points has no complete order from 1 to ${HIGHEST_ORDER}. Where the order differs by axis, the cell field HigherOrderDegrees has to give it.`,
    );
  }
  return completeElement(space, isBezier ? 'bernstein' : 'uniform', listingOf(space));
}

/** Whether a shape has points beside its corners. */
export const isHighOrderShape = (shape: number): boolean =>
  shape >= Shape.quadraticEdge && shape !== Shape.convexPointSet && shape !== Shape.polyhedron;

/** Whether a shape is high-order, or one of the linear shapes that those are built on. */
export const hasElement = (shape: number): boolean => shape in FIXED || isHighOrderShape(shape);

const built = new Map<number | string, Element>();

/** The element of a VTK cell. `degrees` is its value of `HigherOrderDegrees`. */
export function vtkElement(shape: Shape, pointCount: number, degrees?: readonly number[]): Element {
  const key = degrees ? [shape, pointCount, ...degrees].join() : 256 * pointCount + shape;
  if (!built.has(key)) built.set(key, build(shape, pointCount, degrees));
  return built.get(key)!;
}
