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

/** What to cut generic cells by, an attribute at some `Level` or a surface, and how finely. */
export type GenericCut<Level> = (
  ({ readonly field: string } & Level) | { readonly surface: ImplicitFunction }
) &
  TessellateCellsOptions &
  RunOptions;

/** The tessellated cells, and the options that say by which of their fields to cut. */
async function prepare(
  mesh: GenericMesh,
  options: GenericCut<unknown>,
): Promise<[DataSet, { field: string; fieldsToPass: string[] } & RunOptions]> {
  const { device, signal, onProgress } = options;
  const data = tessellateCells(mesh, options);
  const common = { device, signal, onProgress, fieldsToPass: data.fields.map(({ name }) => name) };
  if ('field' in options) return [data, { ...common, field: options.field }];

  let field = 'distance';
  while (data.field(field)) field += '_';
  const distances = await signedDistances(data.points, options.surface, { device, signal });
  return [data.withField(pointField(field, distances)), { ...common, field }];
}

/**
 * Finds where an attribute of generic cells has some values, or where they meet a surface.
 *
 * @example
 * const shell = await contourCells(mesh, { field: 'height', values: 0.5 });
 */
export async function contourCells(
  mesh: GenericMesh,
  options: GenericCut<{ readonly values: number | ArrayLike<number> }>,
): Promise<DataSet> {
  const [data, by] = await prepare(mesh, options);
  return contour(data, { ...by, values: 'field' in options ? options.values : 0 });
}

/**
 * Keeps the part of generic cells that is above a value or outside a surface, or with `invert`, the rest.
 *
 * @example
 * const half = await clipCells(mesh, { surface: { kind: 'plane', origin: [0, 0, 0], normal: [1, 0, 0] } });
 */
export async function clipCells(
  mesh: GenericMesh,
  options: GenericCut<{ readonly value: number }> & { readonly invert?: boolean },
): Promise<DataSet> {
  const [data, by] = await prepare(mesh, options);
  const value = 'field' in options ? options.value : 0;
  return clip(data, { ...by, value, invert: options.invert });
}
