import { Shape } from '@meshwright/cells';
import type { Field } from '@meshwright/dataset';

const CURVED_HEXAHEDRA: readonly number[] = [Shape.lagrangeHexahedron, Shape.bezierHexahedron];

/** Whether any of `shapes` had another point order before VTK 9. */
export const hasCurvedHexahedra = (shapes: Uint8Array): boolean =>
  CURVED_HEXAHEDRA.some((shape) => shapes.includes(shape));

/**
 * Changes the points of Lagrange and Bézier hexahedra from the order before VTK 9 to today's, or back,
 * in place. The two differ in which of the last two upright edges comes first.
 */
export function swapHexahedronEdges(
  shapes: Uint8Array,
  offsets: Int32Array,
  connectivity: Int32Array,
  fields: readonly Field[],
): void {
  const degrees = fields
    .find(
      ({ name, association, values }) =>
        name === 'HigherOrderDegrees' && association === 'cell' && values.type.width === 3,
    )
    ?.values.toTypedArray();
  shapes.forEach((shape, cell) => {
    if (!CURVED_HEXAHEDRA.includes(shape)) return;
    const size = offsets[cell + 1] - offsets[cell];
    const [p, q, r] = [0, 1, 2].map((axis) =>
      Number(degrees?.[3 * cell + axis] ?? Math.round(Math.cbrt(size)) - 1),
    );
    if (
      ![p, q, r].every((degree) => Number.isInteger(degree) && degree > 0) ||
      (p + 1) * (q + 1) * (r + 1) !== size
    )
      return;
    const perEdge = r - 1;
    const third = offsets[cell] + 8 + 4 * (p - 1) + 4 * (q - 1) + 2 * perEdge;
    for (let at = third; at < third + perEdge; at++) {
      [connectivity[at], connectivity[at + perEdge]] = [
        connectivity[at + perEdge],
        connectivity[at],
      ];
    }
  });
}
