// The meshes that probes sample on.
import { type ArrayHandle, countingArray, indexArray } from '@meshwright/arrays';
import { Shape, singleShapeCells } from '@meshwright/cells';
import { DataSet, pointField, uniformGrid } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { type SearchBox, searchBox } from '@meshwright/locators/internal';
import { DataError, Float64, Vec3f64 } from '@meshwright/types';

/** A vertex at each of `points`. */
export function vertices(points: ArrayHandle): DataSet {
  const [connectivity, pointCount] = [indexArray(points.length), points.length];
  return new DataSet({
    points,
    cells: singleShapeCells({ shape: Shape.vertex, connectivity, pointCount }),
  });
}

/** One poly-line of evenly spaced points, with each one's `distance` from the first. */
export function straightLine(
  from: readonly number[],
  to: readonly number[],
  pointCount: number,
): DataSet {
  const [x, y, z] = to.map((end, axis) => (end - from[axis]) / (pointCount - 1));
  const connectivity = indexArray(pointCount);
  return new DataSet({
    points: countingArray(Vec3f64, [from[0], from[1], from[2]], [x, y, z], pointCount),
    cells: singleShapeCells({
      shape: Shape.polyLine,
      connectivity,
      pointCount,
      pointsPerCell: pointCount,
    }),
    fields: [pointField('distance', countingArray(Float64, 0, Math.hypot(x, y, z), pointCount))],
  });
}

/** The options that {@link gridOver} takes. */
export const gridOptions = {
  dimensions: {
    type: 'numbers',
    description: "The number of the grid's points along x, y and z.",
    quantity: 'resolution',
    start: 32,
  },
  box: {
    type: 'numbers',
    length: 6,
    optional: true,
    description: "The grid's lowest and highest x, then y, then z. Default: the data's bounds.",
    quantity: 'box',
    start: [0.5, 1, 0, 0.5, 0.5, 1],
  },
} as const;

interface GridChoice {
  readonly dimensions: readonly number[];
  readonly box: readonly number[] | undefined;
}

export function gridConflict({ dimensions, box }: GridChoice): string | undefined {
  if (dimensions.length > 3 || !dimensions.every((count) => Number.isInteger(count) && count > 0))
    return '"dimensions" must be one to three whole numbers, each at least 1.';
  if (box && [0, 2, 4].some((n) => box[n] > box[n + 1]))
    return 'in "box", the lowest coordinate must come before the highest on each axis.';
  return undefined;
}

async function boxAround(
  partitions: readonly DataSet[],
  context: FilterContext,
): Promise<number[]> {
  const own: SearchBox[] = [];
  for (const data of partitions) own.push(await searchBox(data, context));
  const box = [Infinity, -Infinity, Infinity, -Infinity, Infinity, -Infinity];
  for (const { low, high } of (await context.ranks.allGather(own)).flat()) {
    for (let axis = 0; axis < 3; axis++) {
      box[2 * axis] = Math.min(box[2 * axis], low[axis]);
      box[2 * axis + 1] = Math.max(box[2 * axis + 1], high[axis]);
    }
  }
  if (box[0] > box[1])
    throw new DataError('The data has no points to lay a grid over. Give a "box".');
  return box;
}

/** A uniform grid that fills a box. An axis of one point lies in its middle, and a flat one has one. */
export async function gridOver(
  partitions: readonly DataSet[],
  choice: GridChoice,
  context: FilterContext,
): Promise<DataSet> {
  const box = choice.box ?? (await boxAround(partitions, context));
  const sizes = [0, 2, 4].map((n) => box[n + 1] - box[n]);
  const dimensions = sizes.map((size, axis) => (size > 0 ? (choice.dimensions[axis] ?? 1) : 1));
  return uniformGrid({
    dimensions,
    origin: sizes.map((size, axis) => box[2 * axis] + (dimensions[axis] > 1 ? 0 : size / 2)),
    spacing: sizes.map((size, axis) => (dimensions[axis] > 1 ? size / (dimensions[axis] - 1) : 1)),
  });
}
