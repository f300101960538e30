import { arrayFrom, wrapArray } from '@meshwright/arrays';
import type { Field } from '@meshwright/dataset';
import { Id } from '@meshwright/types';

/** `texts`, `width` to a value, as a field holds them: places in a list of the distinct ones. */
export function textValues(
  texts: Iterable<string>,
  width: number,
): Pick<Field, 'values' | 'strings'> {
  const known = new Map<string, number>();
  const places = Array.from(texts, (text) => {
    if (!known.has(text)) known.set(text, known.size);
    return known.get(text)!;
  });
  const values = wrapArray(arrayFrom(Id, places).toTypedArray(), width);
  return { values, strings: [...known.keys()] };
}

/** The string of each number in a field of text. A place outside the list is an empty string. */
export function* textsOf({ values, strings = [] }: Field): Iterable<string> {
  for (const place of values.toTypedArray()) yield strings[Number(place)] ?? '';
}
