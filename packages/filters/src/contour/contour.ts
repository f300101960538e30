import { concatenatedArray, constantArray } from '@meshwright/arrays';
import type { Field } from '@meshwright/dataset';
import { defineFilter, refinementOptions } from '@meshwright/engine';
import { completeMesh, isLinear, meets, shapesThat } from '@meshwright/engine/internal';
import { floatTypeFor } from '@meshwright/types';
import { withPlainSolids } from '../geometry/cones/plain-solids.js';
import { crossedCells } from './cells/crossed-cells.js';
import { contourMesh, countPiece } from './contour-mesh.js';
import type { Piece } from './piece.js';

/**
 * Finds where a point field takes given values: triangles in 3-D cells, lines in 2-D cells and
 * vertices in 1-D cells. Cells share the points on their common edges, and triangles face the lower
 * values. A cell with a NaN at any point is left out.
 *
 * @example
 * const shells = await contour(mesh, { field: 'energy', values: [0.5, 1] });
 */
export const contour = defineFilter({
  name: 'contour',
  group: 'Cut',
  description: 'Finds the surfaces or lines on which a point field takes given values.',
  neighbors: ({ normals }) => (normals ? 1 : 0),
  keepsGrids: true,
  options: {
    field: {
      type: 'field',
      associations: ['point'],
      components: 1,
      description: 'The field to contour.',
    },
    values: { type: 'numbers', description: 'The levels.', quantity: 'level' },
    normals: {
      type: 'boolean',
      default: false,
      description: 'Adds the point field "normals", from the gradient of the field.',
    },
    ...refinementOptions,
  },
  accepts: shapesThat(isLinear),
  highOrder: {},
  ignoresOtherFields: true,
  needs:
    ({ field, values }) =>
    (part) =>
      values.some((level) => meets(part.range(field), level)),
  async execute(input, { field, values, normals }, context) {
    const levels = [...new Set(values)];
    const sets = levels.map((level) => ({ values: field.values, level }));
    const plain = await withPlainSolids(input, context, () =>
      crossedCells(input.cells, sets, context),
    );
    const [{ data }, heights] = [plain, await plain.carry(field.values)];
    const pieces: Piece[] = [];
    for (const level of levels) {
      pieces.push(await countPiece(data, heights, level, context));
      context.progress((0.5 * pieces.length) / levels.length);
    }

    const isContoured = ({ name, association }: Field): boolean =>
      name === field.name && association === 'point';
    const others = data.fields.filter((each) => !isContoured(each));
    const mesh = await contourMesh(pieces, data, normals ? [...others, field] : others, context);

    // The contoured field needs no interpolation: it is the level, exactly.
    const type = floatTypeFor(field.values.type.scalar);
    const atLevels = pieces.map(({ pointCount }, n) => constantArray(type, levels[n], pointCount));
    const fields: Field[] = data.fields.some(isContoured)
      ? [{ ...field, values: concatenatedArray(atLevels) }]
      : [];
    if (normals) {
      // It brings in all of the gradient filter, so a page downloads it only on demand.
      const { contourNormals } = await import('./normals.js');
      fields.push(await contourNormals(input, plain, field, mesh.origins.points, context));
    }
    return data === input ? { ...mesh, fields } : completeMesh(data, { ...mesh, fields }, context);
  },
});
