import { defineFilter } from '@meshwright/engine';
import { isLinear, isSolid, shapesThat } from '@meshwright/engine/internal';
import { shapesPresent } from '@meshwright/worklet';
import { splitCells } from './simplices/split-cells.js';

/**
 * Cuts 2-D cells into triangles that are wound as they were, concave polygons too. Poly-lines become
 * lines and poly-vertices vertices; solids stay as they are. The points do not change.
 *
 * @example
 * const triangles = await triangulate(await externalFaces(mesh));
 */
export const triangulate = defineFilter({
  name: 'triangulate',
  group: 'Geometry',
  description: 'Cuts 2-D cells into triangles.',
  ignoresOtherFields: true,
  options: {},
  accepts: shapesThat((shape) => isLinear(shape) || isSolid(shape)),
  async execute({ cells, points }, _, context) {
    if ((await shapesPresent(cells, context)).some(isSolid))
      context.warn('solids stay as they are. Use externalFaces first, or tetrahedralize.');
    return splitCells(cells, points, context, (shape) => !isSolid(shape));
  },
});
