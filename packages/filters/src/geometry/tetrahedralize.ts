import { defineFilter } from '@meshwright/engine';
import { isLinear, shapesThat } from '@meshwright/engine/internal';
import { splitCells } from './simplices/split-cells.js';

/**
 * Cuts solids, polyhedra among them, into right-handed tetrahedra that agree on the faces between
 * cells. Other cells are cut as by {@link triangulate}. The points do not change.
 *
 * @example
 * const tetrahedra = await tetrahedralize(mesh);
 */
export const tetrahedralize = defineFilter({
  name: 'tetrahedralize',
  group: 'Geometry',
  description: 'Cuts solids into tetrahedra, and other cells into triangles, lines and vertices.',
  ignoresOtherFields: true,
  options: {},
  accepts: shapesThat(isLinear),
  execute: ({ cells, points }, _, context) => splitCells(cells, points, context),
});
