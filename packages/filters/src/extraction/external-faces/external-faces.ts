import { type CellSet, Shape } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { defineFilter, type FilterContext, refinementOptions } from '@meshwright/engine';
import {
  cellsOfShapes,
  copyCells,
  type FaceTable,
  faceTable,
  holdsMarks,
  isLinear,
  isSolid,
  joinCells,
  keepPointsOption,
  meshOfCells,
  realFlags,
  shapesThat,
} from '@meshwright/engine/internal';
import { compact, shapesPresent } from '@meshwright/worklet';
import type { CellFaces } from './cell-faces.js';
import { faceCells } from './face-cells.js';
import { sidesOfGrid } from './of-grid.js';
import { unsharedOfSolids } from './of-solids.js';
import { unsharedOfTetrahedra } from './of-tetrahedra.js';

async function unsharedFaces(
  cells: CellSet,
  table: FaceTable,
  context: FilterContext,
): Promise<CellFaces> {
  if (cells.kind === 'structured') return sidesOfGrid(cells, context);
  const areTetrahedra = cells.kind === 'single-shape' && cells.shape === Shape.tetrahedron;
  const found = areTetrahedra ? await unsharedOfTetrahedra(cells, context) : undefined;
  return found ?? unsharedOfSolids(cells, table, context);
}

/** Most faces of a partition with ghosts are theirs, and would be made only to be dropped. */
async function ofRealCells(
  all: CellFaces,
  data: DataSet,
  context: FilterContext,
): Promise<CellFaces> {
  if (!data.fields.some(holdsMarks)) return all;
  const isReal = await realFlags(data, all.cellIds, context);
  return {
    cellIds: await compact(all.cellIds, isReal, context),
    faces: await compact(all.faces, isReal, context),
  };
}

/**
 * Gives the surface of a mesh: the faces that belong to only one solid, facing outward even where
 * cells are left-handed. Cells of lower dimension are kept as they are, before those faces.
 *
 * @example
 * const skin = await externalFaces(await threshold(mesh, { field: 'density', min: 1 }));
 */
export const externalFaces = defineFilter({
  name: 'externalFaces',
  group: 'Extract',
  description: 'Gives the faces that belong to only one solid.',
  ignoresOtherFields: true,
  neighbors: 1,
  options: { keepPoints: keepPointsOption, ...refinementOptions },
  tessellates: true,
  accepts: shapesThat((shape) => isLinear(shape) || !isSolid(shape)),
  highOrder: { part: 'surface' },
  async execute(data, options, context) {
    const { cells, points } = data;
    if (!(await shapesPresent(cells, context)).some(isSolid)) return data;

    const table = await faceTable(cells, points, context);
    const faces = await faceCells(
      cells,
      points,
      table,
      await ofRealCells(await unsharedFaces(cells, table, context), data, context),
      context,
    );
    context.progress(0.8);
    const rest = await cellsOfShapes(cells, (shape) => !isSolid(shape), context);
    const others =
      rest.ids.length > 0
        ? [{ cells: await copyCells(rest.cells, context), cellIds: rest.ids }]
        : [];
    const surface = await joinCells([...others, faces], context);
    return meshOfCells(surface.cells, surface.cellIds, options, context);
  },
});
