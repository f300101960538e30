import { type ArrayHandle, isArrayHandle, wrapArray } from '@meshwright/arrays';
import { DataError, type TypedArray } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';

/**
 * What a field has one value for: each point, each cell, nothing in particular (`whole`), or each
 * degree of freedom of a finite-element `basis`.
 */
export type Association = 'point' | 'cell' | 'whole' | 'basis';

/** The part that a field plays. Each role belongs to at most one field of an association. */
export type Role =
  | 'scalars'
  | 'vectors'
  | 'normals'
  | 'tensors'
  | 'texture-coordinates'
  | 'global-ids'
  | 'pedigree-ids'
  | 'ghosts';

/** What may be known about a field beside its values. */
export interface FieldDetails {
  readonly role?: Role;
  /** One for each component, such as `u`, `v`, `w`. */
  readonly componentNames?: readonly string[];
  /** The name to show to people. */
  readonly displayName?: string;
  readonly units?: string;
  /** For the `basis` association: the name of the basis, such as `H1_3D_P2`. */
  readonly basis?: string;
  /** Makes it a field of text: its values are integers, each the place of a string in this list. */
  readonly strings?: readonly string[];
  /** Says that its values are 0 or 1, so that a format with bit arrays can store them as one. */
  readonly bits?: boolean;
  /** Says that each value is an amount in its cell, such as a mass, which the cell's parts share. */
  readonly volumeDependent?: boolean;
}

/** Named values on a mesh. A name is unique within its association. */
export interface Field extends FieldDetails {
  readonly name: string;
  readonly association: Association;
  readonly values: ArrayHandle;
}

/**
 * Numbers. Handles and typed arrays are used in place; a plain array is copied as `Float64`. In a
 * list of lists, each is one Vec.
 */
export type Numbers = ArrayHandle | TypedArray | readonly number[] | Rows;

type Rows = readonly (readonly number[])[];

const isRows = (values: readonly number[] | Rows): values is Rows => typeof values[0] === 'object';

function fromRows(rows: Rows): ArrayHandle {
  const width = rows[0]?.length;
  const odd = rows.findIndex((row) => !width || row?.length !== width);
  if (odd >= 0) {
    throw new DataError(`Expected lists of numbers, all of one length, but entry ${odd} is not.`);
  }
  const numbers = new Float64Array(width * rows.length);
  rows.forEach((row, n) => numbers.set(row, width * n));
  return wrapArray(numbers, width);
}

/** A handle on `values`, whose numbers are interleaved in `components` unless it says otherwise. */
export function toHandle(values: Numbers, components = 1): ArrayHandle {
  if (isArrayHandle(values)) return values;
  if (isTypedArray(values)) return wrapArray(values, components);
  return isRows(values) ? fromRows(values) : wrapArray(Float64Array.from(values), components);
}

/** A field with a value at each point. */
export function pointField(name: string, values: Numbers, details?: FieldDetails): Field {
  return { ...details, name, association: 'point', values: toHandle(values) };
}

/** A field with a value in each cell. */
export function cellField(name: string, values: Numbers, details?: FieldDetails): Field {
  return { ...details, name, association: 'cell', values: toHandle(values) };
}

/** A field of any length that belongs to the data set as a whole. */
export function wholeField(name: string, values: Numbers, details?: FieldDetails): Field {
  return { ...details, name, association: 'whole', values: toHandle(values) };
}

/** What tells a field from the others of its data set. */
export function keyOf({ association, name }: Pick<Field, 'association' | 'name'>): string {
  return `${association} ${name}`;
}

/** How a sentence about a field starts. */
export function labelOf({ association, name }: Pick<Field, 'association' | 'name'>): string {
  return `The ${association} field ${JSON.stringify(name)}`;
}
