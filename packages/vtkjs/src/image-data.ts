import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData.js';
import {
  type AnyDataSet,
  curvilinearGrid,
  type DataSet,
  partitionsOf,
  uniformGrid,
} from '@meshwright/dataset';
import { latticeOf, latticePoints, withGhostArrays } from '@meshwright/io-vtk/internal';
import { DataError, type Vec3 } from '@meshwright/types';
import { checkClass, checkDataSet } from './checks.js';
import { addFields, fieldsOf } from './fields.js';
import { isJoined } from './levels.js';
import { log } from './log.js';

const AXES = [0, 1, 2];

function refuse(what: string): never {
  throw new DataError(
    `Image data is one evenly spaced grid, but this ${what}. Sample it with probeGrid first.`,
  );
}

/** The origin, spacing and direction of an image with the points of `data`. */
function placementOf(data: DataSet, dimensions: Vec3): object {
  const lattice =
    latticeOf([{ data, first: [0, 0, 0], dimensions }]) ?? refuse('grid is spaced unevenly');
  const spacing = lattice.steps.map((step) => Math.hypot(...step));
  const direction = lattice.steps.flatMap((step, axis) =>
    step.map((x, c) => (spacing[axis] > 0 ? x / spacing[axis] : Number(c === axis))),
  );
  return { origin: lattice.origin, spacing, direction };
}

/**
 * An evenly spaced grid, which may be turned, as vtk.js image data. Fields are shared where they
 * are interleaved. What does not count is marked in `vtkGhostType`.
 *
 * @example
 * volumeMapper.setInputData(toImageData(await gyroid()));
 */
export function toImageData(data: AnyDataSet): vtkImageData {
  checkDataSet('toImageData', data);
  const partitions = partitionsOf(data);
  if (partitions.length !== 1) refuse(`has ${partitions.length} partitions`);
  const [grid] = partitions;
  const { cells } = grid;
  if (cells.kind !== 'structured') refuse('mesh is unstructured');
  const dimensions = AXES.map((axis) => cells.dimensions[axis] ?? 1) as Vec3;
  const image = vtkImageData.newInstance(grid.pointCount > 0 ? placementOf(grid, dimensions) : {});
  image.setDimensions(dimensions);
  const warn = (message: string): void => log.warning(message);
  addFields(image, withGhostArrays(grid, { isJoined: isJoined(data) }, { warn }).fields);
  return image;
}

/**
 * vtk.js image data as a data set that shares its arrays. It is a uniform grid, unless its
 * direction turns it off the axes.
 *
 * @example
 * const bone = await contour(fromImageData(scan), { field: 'Scalars', values: 400 });
 */
export function fromImageData(image: vtkImageData): DataSet {
  checkClass('fromImageData', image, 'vtkImageData');
  const [extent, direction] = [image.getExtent() as number[], image.getDirection()];
  const first = AXES.map((axis) => extent[2 * axis]);
  const dimensions = first.map((low, axis) => Math.max(extent[2 * axis + 1] + 1 - low, 0));
  const [origin, fields] = [image.getOrigin() as Vec3, fieldsOf(image)];
  // Unlike VTK's files, vtk.js lists the direction by columns.
  const steps = (image.getSpacing() as Vec3).map((size, axis) =>
    AXES.map((c) => size * direction[3 * axis + c]),
  );
  if (steps.some((step, axis) => step.some((x, c) => x !== 0 && c !== axis))) {
    const points = latticePoints({ origin, steps }, { first, dimensions });
    return curvilinearGrid({ dimensions, points, fields });
  }
  const spacing = steps.map((step, axis) => step[axis]);
  const start = origin.map((x, axis) => x + first[axis] * spacing[axis]);
  return uniformGrid({ dimensions, origin: start, spacing, fields });
}
