import type { DataSet, Field } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import { DataError, suggestNames, UnsupportedError } from '@meshwright/types';
import type { FieldOption } from './options.js';

const log = logger('filters');

const CONVERSIONS: Partial<Record<string, string>> = {
  'cell point': ' Use pointAverage first.',
  'point cell': ' Use cellAverage first.',
};

function checkField(
  filter: string,
  { components, holds }: FieldOption,
  { name, values, strings }: Field,
): void {
  const { width, scalar } = values.type;
  const refuse = (wanted: string, found: string): never => {
    throw new DataError(
      `${filter} needs a field of ${wanted}, but ${JSON.stringify(name)} ${found}.`,
    );
  };
  if (strings) refuse('numbers', 'holds text');
  if (holds && scalar.isFloat !== (holds === 'floats')) refuse(holds, `holds ${scalar.name}`);
  const allowed = [components ?? width].flat();
  if (!allowed.includes(width))
    refuse(
      components === 1 ? 'one component' : `${allowed.join(' or ')} components`,
      `has ${width}`,
    );
}

/**
 * Finds the field that an option names in each partition. Some may lack it, but not all.
 *
 * @param filter - The filter's name, for messages.
 */
export function findField(
  filter: string,
  option: FieldOption,
  name: string,
  partitions: readonly DataSet[],
): (Field | undefined)[] {
  const [{ associations }, quoted] = [option, JSON.stringify(name)];
  const found = partitions.map((data) =>
    associations.map((association) => data.field(name, association)).find(Boolean),
  );

  for (const field of found) if (field) checkField(filter, option, field);
  const rivals = associations.filter((association) => partitions[0]?.field(name, association));
  if (rivals.length > 1) {
    log.warning(
      `${filter}: ${quoted} is both a ${rivals.join(' and a ')} field, and the ${rivals[0]} field is used. Name them apart with the option "output".`,
    );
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
    throw new DataError(
      `${needs} a ${namesake.association} field.${CONVERSIONS[`${namesake.association} ${associations[0]}`] ?? ''}`,
    );
  throw new UnsupportedError(
    `${needs} a finite-element function in the basis ${namesake.basis}. Use tessellate first.`,
  );
}
