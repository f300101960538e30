import type { Association, Field } from '@meshwright/dataset';
import { OptionError } from '@meshwright/types';

/** Picks fields by name, by association, or by both. A string is a name. */
export type FieldPattern = string | { readonly name?: string; readonly association?: Association };

/** Which of the input's fields a filter carries to its output. A plain list selects. */
export type FieldsToPass =
  | 'all'
  | 'none'
  | readonly FieldPattern[]
  | { readonly select: readonly FieldPattern[] }
  | { readonly exclude: readonly FieldPattern[] };

function matches(pattern: FieldPattern, field: Field): boolean {
  const { name = field.name, association = field.association } =
    typeof pattern === 'string' ? { name: pattern } : pattern;
  return name === field.name && association === field.association;
}

/** The test for the fields that `choice` lets through. */
export function fieldTest(choice: FieldsToPass): (field: Field) => boolean {
  if (choice === 'all' || choice === 'none') return () => choice === 'all';
  const { select, exclude } = (Array.isArray(choice) ? { select: choice } : choice) as Record<
    string,
    FieldPattern[] | undefined
  >;
  if (Array.isArray(exclude) && !select)
    return (field) => !exclude.some((pattern) => matches(pattern, field));
  if (!Array.isArray(select) || exclude) {
    throw new OptionError(
      'fieldsToPass is "all", "none", a list of fields, { select: […] } or { exclude: […] }.',
    );
  }
  return (field) => select.some((pattern) => matches(pattern, field));
}
