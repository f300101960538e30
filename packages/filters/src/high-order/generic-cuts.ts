// Contour and clip for cells of any element type.
import { type DataSet, pointField } from '@meshwright/dataset';
import {
  type GenericMesh,
  tessellateCells,
  type TessellateCellsOptions,
} from '@meshwright/tessellation';
import type { RunOptions } from '@meshwright/worklet';
import { contour } from '../contour/contour.js';
import { clip } from '../cutting/clip.js';
import { type ImplicitFunction, signedDistances } from '../cutting/implicit/implicit-function.js';

/** Where to cut generic cells: at a value of an attribute, or at a surface. */
export type GenericCut = (
  { readonly field: string; readonly value: number } | { readonly surface: ImplicitFunction }
) &
  TessellateCellsOptions &
  RunOptions;

/** Runs `cut` on the tessellated cells, with the options that say by which field. */
async function cutCells(
  mesh: GenericMesh,
  options: GenericCut,
  cut: (
    data: DataSet,
    by: { field: string; fieldsToPass: string[] } & RunOptions,
    value: number,
  ) => Promise<DataSet>,
): Promise<DataSet> {
  const { device, signal, onProgress } = options;
  const data = tessellateCells(mesh, options);
  const common = { device, signal, onProgress, fieldsToPass: data.fields.map(({ name }) => name) };
  if ('field' in options) return cut(data, { ...common, field: options.field }, options.value);

  let field = 'distance';
  while (data.field(field)) field += '_';
  const distances = await signedDistances(data.points, options.surface, { device, signal });
  return cut(data.withField(pointField(field, distances)), { ...common, field }, 0);
}

/**
 * Finds where an attribute of generic cells has a value, or where they meet a surface.
 *
 * @example
 * const shell = await contourCells(mesh, { field: 'height', value: 0.5 });
 */
export function contourCells(mesh: GenericMesh, options: GenericCut): Promise<DataSet> {
  return cutCells(mesh, options, (data, by, values) => contour(data, { ...by, values }));
}

/**
 * Keeps the part of generic cells that is above a value or outside a surface, or with `invert`, the rest.
 *
 * @example
 * const half = await clipCells(mesh, { surface: { kind: 'plane', origin: [0, 0, 0], normal: [1, 0, 0] } });
 */
export function clipCells(
  mesh: GenericMesh,
  options: GenericCut & { readonly invert?: boolean },
): Promise<DataSet> {
  return cutCells(mesh, options, (data, by, value) =>
    clip(data, { ...by, value, invert: options.invert }),
  );
}
