import { Shape } from '@meshwright/cells';
import type { Field } from '@meshwright/dataset';
import type { CellList } from '../../model/cell-list.js';
import type { XmlFile } from './xml-file.js';

const CURVED_HEXAHEDRA: readonly number[] = [Shape.lagrangeHexahedron, Shape.bezierHexahedron];

/** Whether `xml` is older than version 2.1. A file that gives none counts as the oldest. */
function isOld(xml: XmlFile): boolean {
  const [major, minor = 0] = (xml.root.attributes.get('version') ?? '0').split('.').map(Number);
  return major < 2 || (major === 2 && minor < 1);
}

/**
 * Puts the points of Lagrange and Bézier hexahedra in today's order, in place. Before version 2.1,
 * the last two of the four upright edges came the other way round.
 */
export function modernizeHexahedra(
  xml: XmlFile,
  shapes: Uint8Array,
  list: CellList,
  fields: readonly Field[],
): void {
  if (!isOld(xml) || !CURVED_HEXAHEDRA.some((shape) => shapes.includes(shape))) return;
  const [offsets, connectivity] = [list.offsets.array, list.connectivity.array];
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
