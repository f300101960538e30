import { arrayRange, componentRanges } from '@meshwright/arrays';
import { type Bounds, type Range, unionOfBounds, unionOfRanges } from '@meshwright/types';
import type { Association } from './field.js';
import { type AnyDataSet, partitionsOf } from './partitioned-data-set.js';

/** The box around all points, used by cells or not, in the data's own coordinate system. */
export function boundsOf(data: AnyDataSet): Bounds {
  return unionOfBounds(
    partitionsOf(data).map(({ points }) => componentRanges(points) as unknown as Bounds),
  );
}

/** The range of a field's finite values, over all its components and the partitions that have it. */
export function fieldRange(data: AnyDataSet, name: string, association?: Association): Range {
  const partitions = partitionsOf(data);
  const fields = partitions.flatMap((partition) => partition.field(name, association) ?? []);
  if (fields.length === 0) partitions[0]?.requireField(name, association);
  return unionOfRanges(fields.map((field) => arrayRange(field.values)));
}
