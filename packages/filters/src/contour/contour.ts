import { type ArrayHandle, concatenatedArray, constantArray } from '@meshwright/arrays';
import { shapeInfo } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { floatTypeFor } from '@meshwright/types';
import { shapesPresent } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { defineFilter } from '../contract/define-filter.js';
import { countCells } from './cells/count-cells.js';
import { countGrid } from './grid/count-grid.js';
import { outputCells } from './output-cells.js';
import { type Piece, writePieces } from './piece.js';

async function countPiece(
  { cells, points }: DataSet,
  values: ArrayHandle,
  level: number,
  context: FilterContext,
): Promise<Piece> {
  const isGrid = cells.kind === 'structured' && cells.extents.length >= 2 && cells.cellCount > 0;
  const piece = isGrid ? await countGrid(cells, points, values, level, context) : undefined;
  return piece ?? countCells(cells, points, values, level, context);
}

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
  description: 'Finds the surfaces or lines on which a point field takes given values.',
  options: {
    field: {
      type: 'field',
      associations: ['point'],
      components: 1,
      description: 'The field to contour.',
    },
    values: { type: 'numbers', description: 'The levels.' },
  },
  async execute(data, { field, values }, context) {
    const levels = [...new Set(values)];
    const pieces: Piece[] = [];
    for (const level of levels) {
      pieces.push(await countPiece(data, field.values, level, context));
      context.progress((0.5 * pieces.length) / levels.length);
    }

    const isContoured = ({ name, association }: typeof field): boolean =>
      name === field.name && association === 'point';
    const others = data.fields.filter((each) => !isContoured(each));
    const { points, edges, weights, connectivity, sourceCells } = await writePieces(
      pieces,
      data,
      others,
    );
    context.progress(0.9);
    const origins = {
      points: { kind: 'edges', edges, weights },
      cells: { kind: 'copies', ids: sourceCells },
    } as const;

    // The contoured field needs no interpolation: it is the level, exactly.
    const type = floatTypeFor(field.values.type.scalar);
    const atLevels = pieces.map(({ pointCount }, n) => constantArray(type, levels[n], pointCount));
    const fields = data.fields.some(isContoured)
      ? [{ ...field, values: concatenatedArray(atLevels) }]
      : [];

    const shapes = await shapesPresent(data.cells, context);
    const dimension = Math.max(0, ...shapes.map((shape) => shapeInfo(shape).dimension));
    return { cells: outputCells(pieces, connectivity, dimension), points, origins, fields };
  },
});
