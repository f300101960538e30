import type { StructuredCells } from '@meshwright/cells';
import { defineFilter } from '@meshwright/engine';
import { subgrid } from '@meshwright/engine/internal';

function sample(first: number, last: number, stride: number, includeLast: boolean): number[] {
  const indices: number[] = [];
  for (let index = first; index <= last; index += stride) indices.push(index);
  return includeLast && indices.at(-1)! < last ? [...indices, last] : indices;
}

/**
 * Takes a block of a grid, and of that every `stride`th point. Uniform and rectilinear grids stay
 * so. A new cell has the values of the first old one within it. Where joined partitions are blocks of
 * one grid, the indices are those of the whole.
 *
 * @example
 * const coarse = await extractStructured(grid, { min: [0, 0, 10], max: [63, 63, 20], stride: 2 });
 */
export const extractStructured = defineFilter({
  name: 'extractStructured',
  group: 'Extract',
  description: 'Takes a block of a grid, or every so many of its points.',
  neighbors: ({ stride }) => Math.max(...stride),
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
      prominent: true,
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
    const { firstIndex, dimensions } = context.place ?? { ...grid, firstIndex: [0, 0, 0] };
    const ofWhole = dimensions.map((size, axis) => {
      const step = stride[stride.length === 1 ? 0 : axis] ?? 1;
      return sample(min[axis] ?? 0, Math.min(max[axis] ?? size, size - 1), step, includeLast);
    });
    if (grid.pointCount > 0 && ofWhole.some((indices) => indices.length === 0))
      context.warn(`the block lies outside a grid of ${dimensions.join(' × ')} points.`);
    const chosen = ofWhole.map((all, axis) => {
      const indices = all
        .map((index) => index - firstIndex[axis])
        .filter((index) => index >= 0 && index < grid.dimensions[axis]);
      return indices.length === 1 && all.length > 1 ? [] : indices;
    });
    return subgrid(grid, data.points, chosen, context);
  },
});
