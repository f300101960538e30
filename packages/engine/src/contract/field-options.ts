import type { DataSet, Field } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import { DataError, UnsupportedError } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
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

/** The field of one partition that an option names, if it has one that lies in a fitting place. */
export function fieldForOption(
  data: DataSet,
  filter: string,
  option: FieldOption,
  name: string,
): Field | undefined {
  const field = option.associations.map((place) => data.field(name, place)).find(Boolean);
  if (field) checkField(filter, option, field);
  return field;
}

/** Warns if the name could mean either of two fields of `data`. */
export function warnOfRivals(
  data: DataSet,
  filter: string,
  { associations }: FieldOption,
  name: string,
): void {
  const rivals = associations.filter((association) => data.field(name, association));
  if (rivals.length < 2) return;
  log.warning(
    `${filter}: ${JSON.stringify(name)} is both a ${rivals.join(' and a ')} field, and the ${rivals[0]} field is used. Name them apart with the option "output".`,
  );
}

/** What messages need to know of a field. Its place may be unknown. */
export type FieldHeader = Pick<Field, 'name'> & Partial<Pick<Field, 'association' | 'basis'>>;

/** The error for an option that fits none of `fields`. */
export function missingField(
  fields: readonly FieldHeader[],
  filter: string,
  { associations }: FieldOption,
  name: string,
): Error {
  const [quoted, namesake] = [JSON.stringify(name), fields.find((field) => field.name === name)];
  if (!namesake) {
    const names = fields.map((field) => field.name);
    return new DataError(`There is no field ${quoted}. ${suggestNames(name, names)}`);
  }
  const { association, basis } = namesake;
  const needs = `${filter} needs a ${associations.join(' or ')} field, but ${quoted} is`;
  if (association === 'basis') {
    return new UnsupportedError(
      `${needs} a finite-element function in the basis ${basis}. Use tessellate first.`,
    );
  }
  const advice = CONVERSIONS[`${association} ${associations[0]}`] ?? '';
  return new DataError(`${needs} a ${association} field.${advice}`);
}
