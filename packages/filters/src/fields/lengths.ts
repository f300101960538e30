import { allocateArray, type ArrayHandle, componentArray } from '@meshwright/arrays';
import type { Field } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { DataError, Float64, floatTypeFor, vecMath } from '@meshwright/types';
import { AnyVec, fieldIn, mapField } from '@meshwright/worklet';
import { asFloats } from './derived.js';

const lengthOf = mapField({
  name: 'magnitude',
  args: { value: fieldIn(AnyVec) },
  returns: Float64,
  uses: { magnitude: vecMath.magnitude },
  body: ({ value }, { magnitude }) => (value.length === 1 ? Math.abs(value[0]) : magnitude(value)),
});

/** The Euclidean length of each value, in their own precision. */
export function lengths(values: ArrayHandle, { invoke }: FilterContext): Promise<ArrayHandle> {
  const into = allocateArray(floatTypeFor(values.type.scalar), values.length);
  return invoke(lengthOf, { value: asFloats(values) }, { into });
}

/** The declaration of the option that {@link scalarsOf} takes. */
export const componentOption = {
  type: 'number',
  integer: true,
  min: 0,
  optional: true,
  description: 'Which component of a vector to take, from 0. Default: its magnitude.',
} as const;

/** One number for each value of a field: itself, the chosen component, or else its length. */
export async function scalarsOf(
  { field, component }: { field: Field; component?: number },
  context: FilterContext,
): Promise<ArrayHandle> {
  const { width } = field.values.type;
  if (component === undefined && width > 1) return lengths(field.values, context);
  if (component !== undefined && component >= width)
    throw new DataError(
      `${JSON.stringify(field.name)} has no component ${component}: its last is ${width - 1}.`,
    );
  return componentArray(field.values, component ?? 0);
}
