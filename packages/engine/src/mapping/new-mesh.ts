import type { DataSet, Field } from '@meshwright/dataset';
import type { FilterContext } from '../contract/context.js';
import type { NewMesh, PerPartition } from '../contract/definition.js';
import type { OptionDeclarations } from '../contract/options.js';
import { ONLY_CORNERS } from '../high-order/messages.js';
import { mapFields, mapPoints } from './map-fields.js';

/** The data set of a filter's new mesh, with the fields of `input` carried over to it. */
export async function completeMesh(
  input: DataSet,
  { cells, origins, points, fields: made = [] }: NewMesh,
  context: FilterContext,
  carryField?: PerPartition<OptionDeclarations, unknown, unknown>['carryField'],
): Promise<DataSet> {
  const asUsual = async (field: Field): Promise<Field | undefined> =>
    (await mapFields([field], origins, context))[0];
  const fields: Field[] = [];
  for (const field of input.fields) {
    const replacement = made.find(
      ({ name, association }) => name === field.name && association === field.association,
    );
    const mapped =
      replacement ??
      (await (carryField ? carryField(field, asUsual, origins, context) : asUsual(field)));
    if (mapped) fields.push(mapped);
  }
  const { geometryField, ...metadata } = input.metadata;
  if (geometryField) context.warn(ONLY_CORNERS);
  points ??= await mapPoints(input.points, origins, context);
  return input.with({ cells, points, fields: [...fields, ...made], metadata });
}
