import { allocateTypedArray, wrapArray } from '@meshwright/arrays';
import { DataError, Id, type Scalar } from '@meshwright/types';
import { type Association, type Field, type FieldDetails, labelOf } from './field.js';

/** Gives each distinct string a place, in order of first appearance. */
export class StringTable {
  readonly #places = new Map<string, number>();

  get strings(): string[] {
    return [...this.#places.keys()];
  }

  placeOf(text: string): number {
    if (!this.#places.has(text)) this.#places.set(text, this.#places.size);
    return this.#places.get(text)!;
  }
}

/** The entry of `list` that a value of a text field names. */
export function entryAt<T>(list: readonly T[], place: Scalar, field: Field): T {
  const entry = list[Number(place)];
  if (entry !== undefined) return entry;
  throw new DataError(`${labelOf(field)} names string ${place}, but it has ${list.length}.`);
}

/**
 * A field of text. Each distinct string is stored once, in `strings`, and the values are places there.
 *
 * @example
 * const materials = textField('material', 'cell', ['steel', 'air', 'steel']);
 */
export function textField(
  name: string,
  association: Association,
  texts: readonly string[],
  details?: FieldDetails,
): Field {
  const table = new StringTable();
  const places = allocateTypedArray(Id, texts.length);
  for (let at = 0; at < texts.length; at++) places[at] = table.placeOf(texts[at]);
  return { ...details, name, association, values: wrapArray(places), strings: table.strings };
}

/** The string of each value of a text field. If it has several components, they are interleaved. */
export function fieldText(field: Field): string[] {
  const { strings, values } = field;
  if (!strings) throw new DataError(`${labelOf(field)} holds ${values.type.name}, not text.`);
  const places: ArrayLike<Scalar> = values.toTypedArray();
  return Array.from(places, (place) => entryAt(strings, place, field));
}
