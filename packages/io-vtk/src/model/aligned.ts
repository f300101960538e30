import { castArray, constantArray } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import { commonScalarType } from '@meshwright/types';
import { nest } from '@meshwright/types/internal';
import type { KeptField } from './ghost-arrays.js';
import { GHOST_ARRAY_NAME } from './ghosts.js';
import type { Target } from './target.js';
import { labelOf } from './writable.js';

/** The version of `model` that each partition gets, or none if they cannot be made alike. */
function alignedField(model: KeptField, partitions: readonly DataSet[], { warn }: Target): Field[] {
  const { name, association, values, strings } = model;
  const renamedIn = (data: DataSet): Field | undefined => {
    const array = model.hadGhostRole ? data.field(GHOST_ARRAY_NAME, association) : undefined;
    return array && { ...model, values: castArray(array.values, values.type.scalar) };
  };
  const found = partitions.map((data) => data.field(name, association) ?? renamedIn(data));
  const given = found.filter((field) => field !== undefined);
  if (
    given.some(
      (field) => field.values.type.width !== values.type.width || !field.strings !== !strings,
    )
  ) {
    warn(
      `${labelOf(model)} is left out: its kind or number of components differs between partitions.`,
    );
    return [];
  }
  const scalar = commonScalarType(given.map((field) => field.values.type.scalar));
  const { type } = castArray(values, scalar);
  // Integers have no NaN, and must stay exact.
  const blank = scalar.isFloat && !strings ? NaN : 0;
  const bits = given.every((field) => field.bits);
  return found.map((field, p) => {
    if (field) return { ...field, bits, values: castArray(field.values, scalar) };
    const length = association === 'point' ? partitions[p].pointCount : partitions[p].cellCount;
    if (length > 0 && name !== GHOST_ARRAY_NAME)
      warn(
        `${labelOf(model)} is missing from some partitions, and is ${strings ? 'empty' : blank} there.`,
      );
    const blanks = constantArray(
      type,
      nest(type, () => blank),
      length,
    );
    return { ...model, bits, values: blanks, strings: strings && [''] };
  });
}

/** `partitions` with the same fields in the same types, as VTK needs of the pieces of one data set. */
export function aligned(partitions: readonly DataSet[], target: Target): readonly DataSet[] {
  if (partitions.length < 2) return partitions;
  const models = new Map<string, Field>();
  for (const field of partitions.flatMap(({ fields }) => fields)) {
    const key = `${field.association} ${field.name}`;
    if (field.association !== 'whole' && !models.has(key)) models.set(key, field);
  }
  const versions = [...models.values()].map((model) => alignedField(model, partitions, target));
  return partitions.map((data, p) =>
    data.with({
      fields: [
        ...versions.flatMap((each) => each.at(p) ?? []),
        ...data.fields.filter((field) => field.association === 'whole'),
      ],
    }),
  );
}
