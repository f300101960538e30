// A pyramid is evaluated as a cube whose top has shrunk to the apex, and its functions are written so.
import { referenceCell, Shape } from '@meshwright/cells';
import type { Vec3 } from '@meshwright/types';
import { cornerLists, Element, fitting, spaceOf } from './element.js';
import { mean, times } from './linear-algebra.js';

type Term = (at: readonly number[]) => number;

const { corners } = referenceCell(Shape.pyramid)!;

/** Each node is the mean of some corners: corners, edges, faces, and last a quarter of the way up. */
const NODES = '0 1 2 3 4 01 12 23 30 04 14 24 34 0123 014 124 234 304 0001112223334444';

const inCube = ([r, s, t]: readonly number[]): number[] =>
  t === 1 ? [0, 0, 1] : [(r - t / 2) / (1 - t), (s - t / 2) / (1 - t), t];

/** A term for each side, from a coordinate along it and one that is 1 on it and 0 opposite. */
const forSides = (term: (along: number, near: number, t: number) => number): Term[] => [
  ([r, s, t]) => term(r, 1 - s, t),
  ([r, s, t]) => term(s, r, t),
  ([r, s, t]) => term(r, s, t),
  ([r, s, t]) => term(s, 1 - r, t),
];

/** With these, each side is a quadratic triangle. */
function quadraticTerms(): Term[] {
  const bilinear: Term[] = [() => 1, ([r]) => r, ([, s]) => s, ([r, s]) => r * s];
  return [
    ([, , t]) => t,
    ...bilinear.map(
      (term): Term =>
        (at) =>
          term(at) * (1 - at[2]),
    ),
    ...bilinear.map(
      (term): Term =>
        (at) =>
          term(at) * (1 - at[2]) * at[2],
    ),
    ...forSides(
      (along, near, t) => along * (1 - along) * near * (1 - t) * (1 + (1 - 2 * near) * t),
    ),
  ];
}

function pyramidOf(orders: Vec3, span: readonly Term[]): Element {
  const nodes = cornerLists(NODES)
    .slice(0, span.length)
    .map((some) => mean(some.map((corner) => corners[corner])));
  const matrix = fitting({ shape: Shape.hexahedron, orders }, nodes.map(inCube), span);
  return new Element(
    { shape: Shape.pyramid, orders },
    nodes,
    times(nodes.length, (n) => n),
    [matrix],
  );
}

export const linearPyramid = (): Element =>
  new Element(spaceOf(Shape.pyramid, 1), corners, [0, 1, 3, 2, 4, 4, 4, 4], []);

export const quadraticPyramid = (): Element => pyramidOf([2, 2, 2], quadraticTerms());

/** The quadratic pyramid, with a bubble on each face and one inside. */
export function triquadraticPyramid(): Element {
  const onBase: Term = ([r, s, t]) => r * (1 - r) * s * (1 - s) * (1 - t) ** 2;
  return pyramidOf(
    [2, 2, 3],
    [
      ...quadraticTerms(),
      ...forSides((along, near, t) => along * (1 - along) * near * t * (1 - t) ** 2),
      onBase,
      (at) => onBase(at) * at[2],
    ],
  );
}
