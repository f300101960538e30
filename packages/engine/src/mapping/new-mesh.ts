import type { DataSet, Field } from '@meshwright/dataset';
import type { FilterContext } from '../contract/context.js';
import type { NewMesh, PerPartition } from '../contract/definition.js';
import type { OptionDeclarations } from '../contract/options.js';
import { ONLY_CORNERS } from '../high-order/messages.js';
import { mapFields, mapPoints } from './map-fields.js';
import { tiesThrough, withTrueIds } from './ties.js';

export type Carrier = NonNullable<PerPartition<OptionDeclarations, unknown, unknown>['carryField']>;

/**
 * The data set of a filter's new mesh, with the fields of `input` carried over to it.
 *
 * @param areSplit - Whether the new cells fill those that they come from. By default they do unless
 *   there are points on edges, or some points are left out.
 */
export async function completeMesh(
  input: DataSet,
  { cells, origins, points, fields: made = [] }: NewMesh,
  context: FilterContext,
  carryField?: Carrier,
  areSplit = !origins.points || (origins.points.kind === 'mixed' && !origins.points.onEdges),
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
    if (mapped) fields.push(replacement ?? (await withTrueIds(mapped, input, origins, context)));
  }
  const { geometryField, ...metadata } = input.metadata;
  if (geometryField) context.warn(ONLY_CORNERS);
  points ??= await mapPoints(input.points, origins, context);
  const ties = await tiesThrough(input, origins, context);
  const result = input.with({ cells, points, fields: [...fields, ...made], metadata, ties });

  const amounts = fields.filter(
    (each) => each.volumeDependent && each.association === 'cell' && !made.includes(each),
  );
  if (amounts.length === 0 || !origins.cells) return result;
  const { withAmountsShared } = await import('./amounts.js');
  return withAmountsShared(input, result, amounts, origins.cells.ids, areSplit, context);
}
