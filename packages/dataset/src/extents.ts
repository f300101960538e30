import { componentRanges } from '@meshwright/arrays';
import { type Bounds, type Range, unionOfBounds, unionOfRanges } from '@meshwright/types';
import type { Association, Field } from './field.js';
import { type AnyDataSet, partitionsOf } from './partitioned-data-set.js';

/** The box around all points, used by cells or not, in the data's own coordinate system. */
export function boundsOf(data: AnyDataSet): Bounds {
  return unionOfBounds(
    partitionsOf(data).map(({ points }) => componentRanges(points) as unknown as Bounds),
  );
}

function fieldsCalled(data: AnyDataSet, name: string, association?: Association): Field[] {
  const partitions = partitionsOf(data);
  const fields = partitions.flatMap((partition) => partition.field(name, association) ?? []);
  if (fields.length === 0) partitions[0]?.requireField(name, association);
  return fields;
}

/** The range of a field's finite values, over all its components and the partitions that have it. */
export function fieldRange(data: AnyDataSet, name: string, association?: Association): Range {
  return unionOfRanges(fieldComponentRanges(data, name, association));
}

/** As {@link fieldRange}, for each component on its own. */
export function fieldComponentRanges(
  data: AnyDataSet,
  name: string,
  association?: Association,
): Range[] {
  const ranges: Range[] = [];
  for (const { values } of fieldsCalled(data, name, association)) {
    componentRanges(values).forEach((range, c) => {
      ranges[c] = unionOfRanges([range, ranges[c] ?? range]);
    });
  }
  return ranges;
}
