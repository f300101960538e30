import type { ArrayHandle } from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { ONLY_CORNERS } from '@meshwright/engine/internal';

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
  if (geometryField) warn(ONLY_CORNERS);
  const coordinateSystem =
    axisCount <= data.coordinateSystem.axes.length
      ? data.coordinateSystem
      : ({ kind: 'cartesian', axes: ['x', 'y', 'z'].slice(0, axisCount) } as const);
  return data.with({ points, coordinateSystem, metadata });
}
