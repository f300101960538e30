import { arrayFrom, wrapArray } from '@meshwright/arrays';
import { explicitCells, Shape } from '@meshwright/cells';
import { simplifyCells } from '@meshwright/cells/internal';
import { cellField, DataSet, pointField } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import { Id, OptionError } from '@meshwright/types';
import { DEFAULT_MAX_DEPTH, DEFAULT_TOLERANCE, depthWarning, NO_JUMP } from '../mesh/limits.js';
import type { GenericCell } from './generic-cell.js';
import type { GenericMesh } from './generic-mesh.js';
import { type Corner, type Piece, Refinement } from './refinement.js';
import { Sampler } from './sampling.js';

const log = logger('filters');

/** The options of {@link tessellateCells}. */
export interface TessellateCellsOptions {
  /** The error allowed, as a share of the bounds' diagonal and of each attribute's range. Default: 0.005. */
  readonly tolerance?: number;
  /** How many times a cell may be split. Default: 12. */
  readonly maxDepth?: number;
  /** The cells of the mesh, or their faces or edges, to tessellate. Default: all cells. */
  readonly cells?: Iterable<GenericCell>;
}

const SHAPES = [Shape.vertex, Shape.line, Shape.triangle, Shape.tetrahedron];

function meshOf(pieces: readonly Piece[], sampler: Sampler): DataSet {
  const rows: number[][] = [];
  const pointsAt = new Map<number, number[]>();
  function pointOf({ node, row: own }: Corner): number {
    const row = sampler.channels.flatMap(({ start, end, continuous }) =>
      (continuous ? node.row : own).slice(start, end),
    );
    const points = pointsAt.get(node.id) ?? [];
    pointsAt.set(node.id, points);
    const same = points.find((point) => !sampler.differ(rows[point], row, NO_JUMP));
    if (same === undefined) points.push(rows.push(row) - 1);
    return same ?? rows.length - 1;
  }
  const connectivity = pieces.flatMap(({ corners }) => corners.map(pointOf));
  const offsets = [0];
  for (const { corners } of pieces) offsets.push(offsets.at(-1)! + corners.length);
  const shapes = pieces.map(({ corners }) => SHAPES[corners.length - 1]);
  const [points, ...values] = sampler.channels.map(({ start, end }) =>
    wrapArray(Float64Array.from(rows.flatMap((row) => row.slice(start, end))), end - start),
  );
  return new DataSet({
    cells: simplifyCells(explicitCells({ shapes, offsets, connectivity, pointCount: rows.length })),
    points,
    fields: [
      ...sampler.attributes.map(({ name }, n) => pointField(name, values[n])),
      cellField(
        'cellIds',
        arrayFrom(
          Id,
          pieces.map(({ cell }) => cell),
        ),
      ),
    ],
  });
}

/**
 * Turns generic cells into simplices, which any filter takes. Attributes become point fields, and the
 * cell field `cellIds` says where each simplex comes from.
 *
 * @example
 * const linear = tessellateCells(mesh, { tolerance: 0.001 });
 */
export function tessellateCells(
  mesh: GenericMesh,
  {
    tolerance = DEFAULT_TOLERANCE,
    maxDepth = DEFAULT_MAX_DEPTH,
    cells = mesh,
  }: TessellateCellsOptions = {},
): DataSet {
  if (!(tolerance >= 0)) throw new OptionError(`tolerance must be 0 or more, not ${tolerance}.`);
  const sampler = new Sampler(mesh.attributes, mesh, tolerance);
  const { pieces, isCutShort } = new Refinement([...cells], sampler, maxDepth);
  if (isCutShort) log.warning(`tessellateCells: ${depthWarning(maxDepth)}`);
  return meshOf(pieces, sampler);
}

/**
 * The triangles of one of a cell's {@link GenericCell.faces}.
 *
 * @example
 * const bottom = triangulateFace(mesh, 3, 0);
 */
export function triangulateFace(
  mesh: GenericMesh,
  cell: number,
  face: number,
  options?: Omit<TessellateCellsOptions, 'cells'>,
): DataSet {
  const faces = mesh.cell(cell).faces();
  if (!(face in faces))
    throw new OptionError(`There is no face ${face} among the ${faces.length} of cell ${cell}.`);
  return tessellateCells(mesh, { ...options, cells: [faces[face]] });
}
