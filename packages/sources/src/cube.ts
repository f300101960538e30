import { uniformPoints } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import { DataSet } from '@meshwright/dataset';
import { refuse, type SourceOptions } from './checks.js';

/** The options of a source that fills a cube. */
export interface CubeOptions extends SourceOptions {
  /** The number of points along every axis, or along each of two or three. Default: 32. */
  readonly dimensions?: number | readonly number[];
}

/** A uniform grid from `low` to `high` along each axis. An axis of one point lies in the middle. */
export function cube(
  source: string,
  { dimensions: size = 32 }: CubeOptions,
  low: number,
  high: number,
): DataSet {
  const given = typeof size === 'number' ? [size, size, size] : size;
  if (
    ![2, 3].includes(given.length) ||
    !given.every((count) => Number.isInteger(count) && count >= 1)
  )
    refuse(source, 'dimensions', 'a whole number from 1, or two or three of them', size);
  const dimensions = [given[0], given[1], given[2] ?? 1];
  const points = uniformPoints({
    dimensions,
    origin: dimensions.map((count) => (count > 1 ? low : (low + high) / 2)),
    spacing: dimensions.map((count) => (high - low) / Math.max(1, count - 1)),
  });
  return new DataSet({ cells: structuredCells(dimensions), points });
}
