import {
  cartesianProduct,
  constantArray,
  type UniformLayout,
  uniformPoints,
} from '@meshwright/arrays';
import {
  checkCells,
  explicitCells,
  type ExplicitParts,
  polyhedralCells,
  singleShapeCells,
  type SingleShapeParts,
  structuredCells,
} from '@meshwright/cells';
import { checkOptionNames } from '@meshwright/types/internal';
import { cartesian } from './coordinate-system.js';
import { DataSet, type DataSetParts } from './data-set.js';
import { type Numbers, toHandle } from './field.js';

/** What any kind of mesh may be given beside its geometry. */
export type MeshExtras = Omit<DataSetParts, 'cells' | 'points'>;

export const EXTRAS = ['fields', 'coordinateSystem', 'metadata'];

/**
 * A grid of evenly spaced points.
 *
 * @example
 * const grid = uniformGrid({ dimensions: [64, 64, 64], fields: [pointField('t', temperatures)] });
 */
export function uniformGrid(parts: UniformLayout & MeshExtras): DataSet {
  checkOptionNames('uniformGrid', parts, [
    'dimensions',
    'origin',
    'spacing',
    'precision',
    ...EXTRAS,
  ]);
  const { dimensions, origin = [] } = parts;
  const points = uniformPoints(parts);
  return new DataSet({
    ...parts,
    cells: structuredCells(dimensions),
    points,
    coordinateSystem:
      parts.coordinateSystem ?? cartesian(Math.max(dimensions.length, origin.length)),
  });
}

/** A grid with its own list of coordinates along each of one, two or three `axes`. */
export function rectilinearGrid(
  parts: { readonly axes: readonly Numbers[] } & MeshExtras,
): DataSet {
  checkOptionNames('rectilinearGrid', parts, ['axes', ...EXTRAS]);
  const axes = parts.axes.map((axis) => toHandle(axis));
  const cells = structuredCells(axes.map((axis) => axis.length));
  const { scalar } = axes[0].type;
  const flat = constantArray(scalar, scalar.zero, 1);
  return new DataSet({
    ...parts,
    cells,
    points: cartesianProduct([axes[0], axes[1] ?? flat, axes[2] ?? flat]),
    coordinateSystem: parts.coordinateSystem ?? cartesian(axes.length),
  });
}

/** A grid with a position for every point. Plain numbers are read as x, y, z, x, y, z and so on. */
export function curvilinearGrid(
  parts: { readonly dimensions: readonly number[]; readonly points: Numbers } & MeshExtras,
): DataSet {
  checkOptionNames('curvilinearGrid', parts, ['dimensions', 'points', ...EXTRAS]);
  return new DataSet({
    ...parts,
    cells: structuredCells(parts.dimensions),
    points: toHandle(parts.points, 3),
  });
}

/** Cells of one `shape`, or of several `shapes` with their `offsets`. */
export type CellLists = Omit<SingleShapeParts, 'pointCount'> | Omit<ExplicitParts, 'pointCount'>;

const CELL_LISTS = ['connectivity', 'shape', 'pointsPerCell', 'shapes', 'offsets', 'faces'];

/**
 * A mesh whose cells list their points. The ids are checked.
 *
 * @example
 * const points = [0, 0, 0, 1, 0, 0, 0, 1, 0];
 * const mesh = unstructuredMesh({ points, shape: Shape.triangle, connectivity: [0, 1, 2] });
 */
export function unstructuredMesh(
  parts: { readonly points: Numbers } & CellLists & MeshExtras,
): DataSet {
  checkOptionNames('unstructuredMesh', parts, ['points', ...CELL_LISTS, ...EXTRAS]);
  const points = toHandle(parts.points, 3);
  const sized = { ...parts, pointCount: points.length };
  const cells = 'shape' in sized ? singleShapeCells(sized) : explicitCells(sized);
  checkCells(cells);
  return new DataSet({ ...parts, cells, points });
}

/** A mesh of polyhedra, given by their `faces` alone. The ids are checked. */
export function polyhedralMesh(
  parts: { readonly points: Numbers } & Required<Pick<ExplicitParts, 'faces'>> & MeshExtras,
): DataSet {
  checkOptionNames('polyhedralMesh', parts, ['points', 'faces', ...EXTRAS]);
  const points = toHandle(parts.points, 3);
  const cells = polyhedralCells({ faces: parts.faces, pointCount: points.length });
  checkCells(cells);
  return new DataSet({ ...parts, cells, points });
}
