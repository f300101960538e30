// Values as JSON text that is checked when it is read. An object is a list of its keys and values in
// turn, and the text is plain ASCII with no brace, since Conduit takes a root that has one for JSON.
import { DataError } from '@meshwright/types';

/** How one type of value is stored. */
export interface Form<Value> {
  write(value: Value): unknown;
  /** @param path - What a complaint calls it. */
  read(stored: unknown, path: string): Value;
}

/** The error for an entry that is not as `expected`. */
export function wrongEntry(path: string, expected: string): DataError {
  return new DataError(`Expected ${expected} as ${path} in the entry that Meshwright added.`);
}

function plain<Value>(expected: string, holds: (stored: unknown) => boolean): Form<Value> {
  return {
    write: (value) => value,
    read(stored, path) {
      if (holds(stored)) return stored as Value;
      throw wrongEntry(path, expected);
    },
  };
}

export const text: Form<string> = plain('text', (stored) => typeof stored === 'string');

export const finite: Form<number> = plain('a number', Number.isFinite);

export function wholeNumber(least = -Infinity): Form<number> {
  return plain(
    least > -Infinity ? `a whole number, ${least} or more,` : 'a whole number',
    (stored) => Number.isSafeInteger(stored) && (stored as number) >= least,
  );
}

export function oneOf<const Word extends string>(...words: Word[]): Form<Word> {
  return plain(`one of ${words.join(', ')}`, (stored) => words.includes(stored as Word));
}

export function listOf<Item>(item: Form<Item>): Form<readonly Item[]> {
  return {
    write: (items) => Array.from(items, (each) => item.write(each)),
    read(stored, path) {
      if (!Array.isArray(stored)) throw wrongEntry(path, 'a list');
      return stored.map((each, at) => item.read(each, `${path}/${at}`));
    },
  };
}

export const ids: Form<Int32Array> = {
  write: (values) => Array.from(values),
  read(stored, path) {
    if (
      Array.isArray(stored) &&
      stored.every((id) => typeof id === 'number' && id === (id & ~(1 << 31)))
    )
      return Int32Array.from(stored);
    throw wrongEntry(path, 'a list of ids');
  },
};

/** An object with these `members`, of which the `required` ones have to be there. Others are passed over. */
export function objectOf<Value extends object>(
  members: { readonly [Key in keyof Value]-?: Form<NonNullable<Value[Key]>> },
  required: readonly (keyof Value)[] = [],
): Form<Value> {
  const forms = Object.entries(members) as [keyof Value & string, Form<unknown>][];
  return {
    write: (value) =>
      forms.flatMap(([key, form]) =>
        value[key] === undefined ? [] : [key, form.write(value[key])],
      ),
    read(stored, path) {
      if (!Array.isArray(stored) || stored.length % 2) throw wrongEntry(path, 'keys and values');
      const given = new Map<unknown, unknown>();
      for (let at = 0; at < stored.length; at += 2) given.set(stored[at], stored[at + 1]);
      const found = forms.filter(([key]) => given.has(key) || required.includes(key));
      return Object.fromEntries(
        found.map(([key, form]) => [key, form.read(given.get(key), `${path}/${key}`)]),
      ) as Value;
    },
  };
}

export function toText<Value>(form: Form<Value>, value: Value): string {
  const escape = (c: string): string => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(form.write(value)).replace(/[^ -z|~]/g, escape);
}

export function fromText<Value>(form: Form<Value>, json: string, name: string): Value {
  let stored: unknown;
  try {
    stored = JSON.parse(json);
  } catch {
    throw wrongEntry(name, 'JSON');
  }
  return form.read(stored, name);
}
