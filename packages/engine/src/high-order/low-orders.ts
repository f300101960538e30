// Finite-element fields that are ordinary fields under another name.
import type { DataSet, DataSetMetadata, Field } from '@meshwright/dataset';

function without<T extends object>(object: T, key: keyof T): T {
  return Object.fromEntries(Object.entries(object).filter(([name]) => name !== key)) as T;
}

export const withoutBasis = (field: Field): Field => without(field, 'basis');

/** A data set's metadata, for when its points are all there is to its geometry. */
export const straightened = ({ metadata }: DataSet): DataSetMetadata =>
  without(metadata, 'geometryField');

/** Whether `field` is the curved geometry of `data`. */
export const isGeometry = ({ name, association }: Field, { metadata }: DataSet): boolean =>
  association === 'basis' && name === metadata.geometryField;

function lowered(field: Field, { cellCount, pointCount }: DataSet): Field {
  const { association, basis = '', values } = field;
  if (association !== 'basis') return field;
  if (/^L2(_T\d)?_[123]D_P0$/.test(basis) && values.length === cellCount)
    return { ...withoutBasis(field), association: 'cell' };
  if (/^(Linear|H1(Pos|@[GPU])?_[123]D_P1)$/.test(basis) && values.length === pointCount)
    return { ...withoutBasis(field), association: 'point' };
  return field;
}

/** Makes fields of order 0 cell fields, and continuous ones of order 1 point fields, or the points. */
export function withLowOrdersPlain(data: DataSet): DataSet {
  if (!data.fields.some(({ association }) => association === 'basis')) return data;
  const geometry = data.fields.find((field) => isGeometry(field, data));
  const isStraight = geometry && lowered(geometry, data).association === 'point';
  const fields = data.fields.flatMap((field) =>
    field !== geometry ? lowered(field, data) : isStraight ? [] : field,
  );
  return data.with({
    fields,
    ...(isStraight && { points: geometry.values, metadata: straightened(data) }),
  });
}
