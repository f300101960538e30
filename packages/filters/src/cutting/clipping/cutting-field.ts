import type { DataSet, Field } from '@meshwright/dataset';
import { asFloats } from '../../fields/derived.js';

/**
 * `data` with the field that it is cut by as floats. Integers would be copied from the nearest old
 * point, which may lie in the part that was cut away.
 */
export function withCuttingField(data: DataSet, field: Field | undefined): DataSet {
  if (!field || !data.fields.includes(field)) return data;
  return data.withField({ ...field, values: asFloats(field.values), bits: undefined });
}
