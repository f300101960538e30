// What adding a filter to a pipeline brings with it.
import type { Declaration, FieldSummary, Step, Summary } from '../protocol.js';
import { fieldsFor } from './spans.js';
import { firstOptions, isRequired } from './suggestions.js';

/** Coarser than the filter's default, so that the sliders of later steps are quick. */
const TESSELLATION: Step = { filter: 'tessellate', options: { tolerance: 0.02 } };

const atPoints = (field: FieldSummary): FieldSummary => ({ ...field, association: 'point' });

/** The cell field that the user must mean, where a filter needs a point field. */
function fieldToAverage(
  declaration: Declaration,
  input: Summary,
  shown?: string,
): FieldSummary | undefined {
  if (!declaration.options.field || !isRequired('field', declaration)) return undefined;
  const acceptedOf = (fields: Summary['fields']): FieldSummary[] =>
    fieldsFor('field', { declaration, options: {}, input: { ...input, fields } });
  const [now, averaged] = [acceptedOf(input.fields), acceptedOf(input.fields.map(atPoints))];
  if (now.some(({ name }) => name === shown)) return undefined;
  return (
    averaged.find(({ name }) => name === shown) ?? (now.length === 0 ? averaged.at(0) : undefined)
  );
}

/**
 * The steps that apply a filter to `input`, where the user is looking at the field `shown`.
 * High-order cells are tessellated in a step of their own, since most filters need that, and the
 * others would do it again at every change.
 */
export function stepsFor(declaration: Declaration, input: Summary, shown?: string): Step[] {
  const { name: filter } = declaration;
  const needsLinear = input.isHighOrder && !declaration.tessellates;
  const averaged = fieldToAverage(declaration, input, shown);
  const prepared = averaged ? { ...input, fields: [averaged] } : input;
  return [
    ...(needsLinear ? [TESSELLATION] : []),
    ...(averaged ? [{ filter: 'pointAverage', options: { field: averaged.name } }] : []),
    { filter, options: firstOptions(declaration, prepared, shown) },
  ];
}

/** The name of the field that a filter makes, if that is worth showing at once. */
export function fieldMadeBy({ options }: Declaration): string | undefined {
  return Object.values(options).flatMap((option) =>
    option.type === 'text' && option.colorBy ? option.default : [],
  )[0];
}
