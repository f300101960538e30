import {
  arrayFrom,
  type ArrayHandle,
  axesOf,
  cartesianProduct,
  countingArray,
} from '@meshwright/arrays';
import { type IdArray, structuredCells, type StructuredCells } from '@meshwright/cells';
import { Id, Id3 } from '@meshwright/types';
import { constant, fieldIn, gather, mapField } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import type { NewMesh } from '../contract/definition.js';

const flattenIndex = mapField({
  name: 'flattenGridIndex',
  args: { at: fieldIn(Id3), sizes: constant(Id3) },
  returns: Id,
  body: ({ at, sizes }) => at[0] + sizes[0] * (at[1] + sizes[1] * at[2]),
});

/** The ids of all combinations of the `chosen` indices, in a grid of `sizes`. */
function idsOf(
  chosen: number[][],
  [nx, ny, nz]: readonly number[],
  { invoke }: FilterContext,
): Promise<IdArray> {
  const [i, j, k] = chosen.map((indices) => arrayFrom(Id, indices));
  return invoke(flattenIndex, { at: cartesianProduct([i, j, k]), sizes: [nx, ny, nz] });
}

/** An evenly spaced axis stays one if the indices are evenly spaced too. */
async function sampleAxis(
  axis: ArrayHandle,
  indices: number[],
  context: FilterContext,
): Promise<ArrayHandle> {
  const { storage, type } = axis;
  const [first = 0, second = first + 1] = indices;
  const stride = second - first;
  if (storage.kind !== 'counting' || indices.some((index, n) => index !== first + n * stride))
    return gather(axis, arrayFrom(Id, indices), context);
  const [[start], [step]] = [storage.start, storage.step];
  return countingArray(type, start + first * step, stride * step, indices.length);
}

/** The points of the smaller grid, if those of the whole have a list of coordinates for each axis. */
async function sampleAxes(
  points: ArrayHandle,
  { dimensions }: StructuredCells,
  chosen: number[][],
  context: FilterContext,
): Promise<ArrayHandle | undefined> {
  const axes = axesOf(points);
  if (!axes?.every((axis, n) => axis.length === dimensions[n])) return undefined;
  const sampled: ArrayHandle[] = [];
  for (const [n, axis] of axes.entries()) sampled.push(await sampleAxis(axis, chosen[n], context));
  return cartesianProduct(sampled);
}

/** The grid of the points with the `chosen` indices along each axis. */
export async function subgrid(
  grid: StructuredCells,
  points: ArrayHandle,
  chosen: number[][],
  context: FilterContext,
): Promise<NewMesh> {
  // A layer of one point takes the cells after it, or at the end of an axis, those before it.
  const cellSizes = grid.dimensions.map((size) => Math.max(size - 1, 1));
  const chosenCells = chosen.map((indices, axis) =>
    indices.length === 1 ? [Math.min(indices[0], cellSizes[axis] - 1)] : indices.slice(0, -1),
  );
  return {
    cells: structuredCells(chosen.map((indices) => indices.length)),
    points: await sampleAxes(points, grid, chosen, context),
    origins: {
      points: { kind: 'copies', ids: await idsOf(chosen, grid.dimensions, context) },
      cells: { kind: 'copies', ids: await idsOf(chosenCells, cellSizes, context) },
    },
  };
}
