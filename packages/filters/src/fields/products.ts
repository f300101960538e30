import { allocateArray, type ArrayHandle, constantArray } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import { defineFilter } from '@meshwright/engine';
import {
  commonScalarType,
  DataError,
  Float64,
  floatTypeFor,
  type ScalarType,
  vec,
  Vec3f64,
  vecMath,
} from '@meshwright/types';
import { AnyVec, fieldIn, mapField } from '@meshwright/worklet';
import { asFloats, meshField, outputOption, padded } from './derived.js';

const dotEach = mapField({
  name: 'dotProduct',
  args: { a: fieldIn(AnyVec), b: fieldIn(AnyVec) },
  returns: Float64,
  uses: { dot: vecMath.dot },
  body: ({ a, b }, { dot }) => dot(a, b),
});

const crossEach = mapField({
  name: 'crossProduct',
  args: { a: fieldIn(Vec3f64), b: fieldIn(Vec3f64) },
  returns: Vec3f64,
  uses: { cross: vecMath.cross },
  body: ({ a, b }, { cross }) => cross(a, b),
});

const factorOptions = {
  field: { ...meshField, description: 'The first factor.', prefers: 'vectors' },
  other: {
    ...meshField,
    optional: true,
    description: 'The second factor, if it is a field.',
    prefers: 'vectors',
  },
  vector: {
    type: 'numbers',
    optional: true,
    description: 'The second factor, if it is constant.',
    quantity: 'components',
  },
} as const;

const factorVariants = { Vector: ['vector'], Field: ['other'] };

function conflict({
  other,
  vector,
}: {
  other?: string;
  vector?: readonly number[];
}): string | undefined {
  return (other === undefined) === (vector === undefined)
    ? 'give either "other" or "vector".'
    : undefined;
}

/** The two factors, of which any in a plane get a third component of 0, and their product's precision. */
function factorsOf(
  data: DataSet,
  { field, other, vector = [] }: { field: Field; other?: Field; vector?: readonly number[] },
): { a: ArrayHandle; b: ArrayHandle; precision: ScalarType } {
  const second = other && (data.field(other.name, field.association) ?? other);
  if (second && second.association !== field.association) {
    const kinds = [field, second].map(
      ({ name, association }) => `${JSON.stringify(name)} is a ${association} field`,
    );
    throw new DataError(`${kinds.join(', but ')}. Convert one with cellAverage or pointAverage.`);
  }
  const given =
    second?.values ?? constantArray(vec(Float64, vector.length), [...vector], field.values.length);
  const [a, b] = [field.values, given].map((values) =>
    asFloats(values.type.width === 2 ? padded(values, 3) : values),
  );
  if (a.type.width !== b.type.width)
    throw new DataError(
      `The factors have ${field.values.type.width} and ${given.type.width} components.`,
    );
  return {
    a,
    b,
    precision: floatTypeFor(commonScalarType([a.type.scalar, (second ? b : a).type.scalar])),
  };
}

/**
 * Adds the dot product of a field with another, or with one vector.
 *
 * @example
 * const withFlux = await dotProduct(surface, { field: 'velocity', other: 'normals', output: 'flux' });
 */
export const dotProduct = defineFilter({
  name: 'dotProduct',
  group: 'Fields',
  description: 'Adds the dot product of a field with another, or with one vector.',
  ignoresOtherFields: true,
  addsFields: true,
  options: { ...factorOptions, output: outputOption('dotProduct') },
  variants: factorVariants,
  conflict,
  withoutField: 'keep',
  async execute(data, options, { invoke }) {
    const { a, b, precision } = factorsOf(data, options);
    const values = await invoke(dotEach, { a, b }, { into: allocateArray(precision, a.length) });
    return data.withField({ name: options.output, association: options.field.association, values });
  },
});

/**
 * Adds the cross product of a field with another, or with one vector.
 *
 * @example
 * const withForce = await crossProduct(plasma, { field: 'current', other: 'B', output: 'force' });
 */
export const crossProduct = defineFilter({
  name: 'crossProduct',
  group: 'Fields',
  description: 'Adds the cross product of a field with another, or with one vector.',
  ignoresOtherFields: true,
  addsFields: true,
  options: {
    ...factorOptions,
    field: { ...factorOptions.field, components: [2, 3] },
    output: outputOption('crossProduct'),
  },
  variants: factorVariants,
  conflict,
  withoutField: 'keep',
  async execute(data, options, { invoke }) {
    const { a, b, precision } = factorsOf(data, options);
    const values = await invoke(
      crossEach,
      { a, b },
      { into: allocateArray(vec(precision, 3), a.length) },
    );
    return data.withField({ name: options.output, association: options.field.association, values });
  },
});
