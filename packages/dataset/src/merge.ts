import {
  allocateArray,
  type ArrayHandle,
  castArray,
  concatenatedArray,
  constantArray,
  copyArray,
  wrapArray,
} from '@meshwright/arrays';
import { appendCells } from '@meshwright/cells';
import { logger } from '@meshwright/log';
import { commonScalarType, nest, Vec3f } from '@meshwright/types';
import { DataSet } from './data-set.js';
import type { Field } from './field.js';
import { type AnyDataSet, partitionsOf } from './partitioned-data-set.js';

const log = logger('dataset');

/** Arrays of one width end to end, in a type that holds them all. */
function joined(arrays: ArrayHandle[]): ArrayHandle {
  const scalar = commonScalarType(arrays.map((array) => array.type.scalar));
  const cast = arrays.map((array) => castArray(array, scalar));
  const alike = cast.every((array) => array.type.name === cast[0].type.name);
  const parts = alike
    ? cast
    : cast.map((array) => wrapArray(array.toTypedArray(), array.type.width));
  return copyArray(concatenatedArray(parts));
}

function mergeField(field: Field, partitions: readonly DataSet[]): Field[] {
  const {
    name,
    association,
    values: { type },
  } = field;
  if (association === 'whole') return [field];
  const label = `The ${association} field ${JSON.stringify(name)}`;
  if (association === 'basis') {
    log.warning(`${label} is left out: its values are numbered within each partition.`);
    return [];
  }

  const sizeOf = (data: DataSet): number =>
    association === 'point' ? data.pointCount : data.cellCount;
  const pieces = partitions
    .filter((partition) => sizeOf(partition) > 0)
    .map((partition) => ({
      values: partition.field(name, association)?.values,
      size: sizeOf(partition),
    }));
  if (pieces.length === 0) return [field];
  if (pieces.some(({ values }) => values && values.type.width !== type.width)) {
    log.warning(`${label} is left out: its number of components differs between partitions.`);
    return [];
  }

  // Integers have no NaN, and must stay exact.
  const blank = type.scalar.isFloat ? NaN : 0;
  const lacking = pieces.filter(({ values }) => !values).length;
  if (lacking > 0)
    log.warning(`${label} is missing from ${lacking} of the partitions, and is ${blank} there.`);
  const arrays = pieces.map(
    ({ values, size }) =>
      values ??
      constantArray(
        type,
        nest(type, () => blank),
        size,
      ),
  );
  return [{ ...field, values: joined(arrays) }];
}

/**
 * Appends all partitions into one data set, without merging points. A field that some partitions
 * lack is NaN there (0 for integers), with a warning. A single partition is returned as it is.
 */
export function mergePartitions(data: AnyDataSet): DataSet {
  const partitions = partitionsOf(data);
  if (partitions.length === 1) return partitions[0];
  const cells = appendCells(partitions.map((partition) => partition.cells));
  if (partitions.length === 0) return new DataSet({ cells, points: allocateArray(Vec3f, 0) });

  const firstOfEach = new Map<string, Field>();
  for (const field of partitions.flatMap((partition) => partition.fields)) {
    const key = `${field.association} ${field.name}`;
    if (!firstOfEach.has(key)) firstOfEach.set(key, field);
  }
  const { coordinateSystem, metadata } = partitions[0];
  return new DataSet({
    cells,
    points: joined(partitions.map((partition) => partition.points)),
    fields: [...firstOfEach.values()].flatMap((field) => mergeField(field, partitions)),
    coordinateSystem,
    metadata: { name: metadata.name, cycle: metadata.cycle, time: metadata.time },
  });
}
