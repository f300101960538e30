import type { DataSet, Field } from '@meshwright/dataset';
import { DataError, suggestNames, UnsupportedError } from '@meshwright/types';
import type { FieldOption } from './options.js';

/**
 * Finds the field that an option names in each partition. Some may lack it, but not all.
 *
 * @param filter - The filter's name, for messages.
 */
export function findField(
  filter: string,
  { associations, components }: FieldOption,
  name: string,
  partitions: readonly DataSet[],
): (Field | undefined)[] {
  const quoted = JSON.stringify(name);
  const found = partitions.map((data) =>
    associations.map((association) => data.field(name, association)).find(Boolean),
  );

  for (const field of found) {
    const width = field?.values.type.width;
    if (width !== undefined && width !== (components ?? width)) {
      const wanted = components === 1 ? 'one component' : `${components} components`;
      throw new DataError(`${filter} needs a field of ${wanted}, but ${quoted} has ${width}.`);
    }
  }
  if (found.some(Boolean) || partitions.length === 0) return found;

  const fields = partitions.flatMap((data) => data.fields);
  const namesake = fields.find((field) => field.name === name);
  if (!namesake) {
    throw new DataError(
      `There is no field ${quoted}. ${suggestNames(
        name,
        fields.map((field) => field.name),
      )}`,
    );
  }
  const needs = `${filter} needs a ${associations.join(' or ')} field, but ${quoted} is`;
  if (namesake.association !== 'basis')
    throw new DataError(`${needs} a ${namesake.association} field.`);
  throw new UnsupportedError(`${needs} a finite-element function in the basis ${namesake.basis}.`);
}
