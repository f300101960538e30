import {
  type ArrayHandle,
  arrayFrom,
  axesOf,
  cartesianProduct,
  countingArray,
} from '@meshwright/arrays';
import { type IdArray, structuredCells, type StructuredCells } from '@meshwright/cells';
import { Id, Id3 } from '@meshwright/types';
import { constant, fieldIn, gather, mapField } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { defineFilter } from '../contract/define-filter.js';

const flatten = mapField({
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
  return invoke(flatten, { at: cartesianProduct([i, j, k]), sizes: [nx, ny, nz] });
}

function sample(first: number, last: number, stride: number, includeLast: boolean): number[] {
  const indices: number[] = [];
  for (let index = first; index <= last; index += stride) indices.push(index);
  return includeLast && indices.at(-1)! < last ? [...indices, last] : indices;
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

/**
 * Takes a block of a grid, and of that every `stride`th point. Uniform and rectilinear grids stay
 * so. A new cell has the values of the first old one within it.
 *
 * @example
 * const coarse = await extractStructured(grid, { min: [0, 0, 10], max: [63, 63, 20], stride: 2 });
 */
export const extractStructured = defineFilter({
  name: 'extractStructured',
  description: 'Takes a block of a grid, or every so many of its points.',
  options: {
    min: {
      type: 'numbers',
      optional: true,
      description: 'The first point index along each axis. Default: 0.',
    },
    max: {
      type: 'numbers',
      optional: true,
      description: 'The last point index along each axis. Default: the end.',
    },
    stride: {
      type: 'numbers',
      default: [1],
      description: 'The step along each axis, or one for all.',
    },
    includeLast: {
      type: 'boolean',
      default: false,
      description: 'End at the last index even where the stride passes over it.',
    },
  },
  accepts: { cellSets: ['structured'], advice: 'Use threshold or clip on other meshes.' },
  conflict({ min = [], max = [], stride }) {
    for (const [name, list, least] of [
      ['min', min, 0],
      ['max', max, 0],
      ['stride', stride, 1],
    ] as const) {
      if (list.length > 3 || list.some((index) => !Number.isInteger(index) || index < least))
        return `"${name}" must be up to three whole numbers, each at least ${least}.`;
    }
    const axis = min.findIndex((first, n) => first > max[n]);
    return axis < 0 ? undefined : `"min" is above "max" along axis ${axis}.`;
  },
  async execute(data, { min = [], max = [], stride, includeLast }, context) {
    const grid = data.cells as StructuredCells;
    const chosen = grid.dimensions.map((size, axis) => {
      const step = stride[stride.length === 1 ? 0 : axis] ?? 1;
      return sample(min[axis] ?? 0, Math.min(max[axis] ?? size, size - 1), step, includeLast);
    });
    if (grid.pointCount > 0 && chosen.some((indices) => indices.length === 0))
      context.warn(`the block lies outside a grid of ${grid.dimensions.join(' × ')} points.`);

    // A layer of one point takes the cells after it, or at the end of an axis, those before it.
    const cellSizes = grid.dimensions.map((size) => Math.max(size - 1, 1));
    const chosenCells = chosen.map((indices, axis) =>
      indices.length === 1 ? [Math.min(indices[0], cellSizes[axis] - 1)] : indices.slice(0, -1),
    );
    return {
      cells: structuredCells(chosen.map((indices) => indices.length)),
      points: await sampleAxes(data.points, grid, chosen, context),
      origins: {
        points: { kind: 'copies', ids: await idsOf(chosen, grid.dimensions, context) },
        cells: { kind: 'copies', ids: await idsOf(chosenCells, cellSizes, context) },
      },
    };
  },
});
