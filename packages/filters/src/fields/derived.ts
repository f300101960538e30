// What the filters that add a field to a mesh have in common.
import { type ArrayHandle, castArray, compositeArray, constantArray } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import type { FilterContext, TextOption } from '@meshwright/engine';
import { ONLY_CORNERS } from '@meshwright/engine/internal';
import { floatTypeFor, type ValueType, vec } from '@meshwright/types';
import { nest } from '@meshwright/types/internal';

/** The start of the declaration of an option that names a point field or a cell field. */
export const meshField = { type: 'field', associations: ['point', 'cell'] } as const;

/** Where such a field lies. */
export const placeOf = ({ association }: Field): 'point' | 'cell' =>
  association === 'point' ? 'point' : 'cell';

/** The declaration of the option that names a filter's new field. */
export function outputOption(name: string): TextOption & { readonly default: string } {
  return { type: 'text', default: name, description: 'The name of the new field.', colorBy: true };
}

/** `values` as floats that hold them, so that differences do not wrap on any device. */
export function asFloats(values: ArrayHandle): ArrayHandle {
  return castArray(values, floatTypeFor(values.type.scalar));
}

/** Zeros in no memory. Given to a worklet, they set the type of a result that is `like` them. */
export function zeros(type: ValueType, length: number): ArrayHandle {
  return constantArray(
    type,
    nest(type, () => 0),
    length,
  );
}

/** Vecs of up to `width` components, filled up with zeros. */
export function padded(values: ArrayHandle, width: number): ArrayHandle {
  const { type, length } = values;
  if (type.width === width) return values;
  return compositeArray([values, zeros(vec(type.scalar, width - type.width), length)]);
}

/** Whether a field holds amounts, which may be blended, rather than ids, flags or text. */
export function holdsAmounts({ values, role, strings, bits }: Field): boolean {
  if (strings || bits || role === 'ghosts' || role?.endsWith('-ids')) return false;
  return values.type.scalar.isFloat || role === 'scalars';
}

/** Warns where lengths in a mesh are not what its points say. */
export function warnOfGeometry(
  { coordinateSystem, metadata }: DataSet,
  { warn }: FilterContext,
): void {
  const { kind } = coordinateSystem;
  if (kind !== 'cartesian')
    warn(
      `the ${kind} coordinates are taken as Cartesian ones. Convert them with toCartesian first.`,
    );
  if (metadata.geometryField) warn(ONLY_CORNERS);
}
