import { type ArrayHandle, compositeArray, constantArray } from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import type { FilterContext } from '../contract/context.js';

/** Values of up to three components as 3-vectors. The missing ones are 0. */
export function inSpace(values: ArrayHandle): ArrayHandle {
  const { width, scalar } = values.type;
  if (width === 3) return values;
  const zeros = constantArray(scalar, scalar.zero, values.length);
  return compositeArray([values, zeros, zeros].slice(0, 4 - width));
}

/**
 * The same cells and fields over other points.
 *
 * @param axisCount - How many of the first coordinates may have changed.
 */
export function movePoints(
  data: DataSet,
  points: ArrayHandle,
  axisCount: number,
  { warn }: FilterContext,
): DataSet {
  const { geometryField, ...metadata } = data.metadata;
  if (geometryField)
    warn('the cells are curved, but only their corners are used. Use tessellate first.');
  const coordinateSystem =
    axisCount <= data.coordinateSystem.axes.length
      ? data.coordinateSystem
      : ({ kind: 'cartesian', axes: ['x', 'y', 'z'].slice(0, axisCount) } as const);
  return data.with({ points, coordinateSystem, metadata });
}
