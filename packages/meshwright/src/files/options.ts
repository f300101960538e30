import type { ReadOptions, Store, WritableStore, WriteOptions } from '@meshwright/io';
import type { StreamOptions } from '@meshwright/stream';
import { OptionError, type Range } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';

/** What to read, and from where. */
export interface ReadFileOptions extends ReadOptions {
  /** Where the files are. Default: in Node, the file system. */
  readonly store?: Store;
}

/** What to stream, and among which ranks. */
export interface ReadStreamOptions extends ReadFileOptions, StreamOptions {}

/** How to write, and to where. */
export interface WriteFileOptions extends WriteOptions {
  /** Where the files go. Default: in Node, the file system. */
  readonly store?: WritableStore;
}

type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string';
const has = (method: string) => (value: unknown) =>
  typeof (value as Record<string, unknown> | null)?.[method] === 'function';
const listOf = (holds: Rule[1]) => (value: unknown) => Array.isArray(value) && value.every(holds);
const isRange = (value: unknown): boolean => {
  const { min, max } = Object(value) as Partial<Range>;
  return Number.isFinite(min) && Number.isFinite(max);
};

const name: Rule = ['a name', isText];
const flag: Rule = ['true or false', (value) => typeof value === 'boolean'];
const signal: Rule = ['an AbortSignal', has('throwIfAborted')];

export const readRules: Record<keyof ReadFileOptions, Rule> = {
  mesh: name,
  topology: name,
  fields: ['a list of names', listOf(isText)],
  materials: flag,
  domains: ['a list of whole numbers', listOf(Number.isInteger)],
  seams: ['"join" or "keep"', (value) => value === 'join' || value === 'keep'],
  time: ['a finite number', Number.isFinite],
  allowOutsideFiles: flag,
  signal,
  store: ['a store', has('open')],
};

export const streamRules: Record<keyof ReadStreamOptions, Rule> = {
  ...readRules,
  communicator: ['a communicator', has('barrier')],
};

export const writeRules: Record<keyof WriteFileOptions, Rule> = {
  ascii: flag,
  encoding: name,
  compression: name,
  legacyVersion: ['the text "4.2" or "5.1"', isText],
  colorBy: name,
  colormap: name,
  colorRange: ['{ min, max }, both finite', isRange],
  protocol: name,
  files: ['a whole number', Number.isInteger],
  rootOnly: flag,
  coordsetFields: flag,
  signal,
  store: ['a store that can be written to', has('write')],
};

/** Catches what the type checker would have, for callers in plain JavaScript. */
export function checkArguments(path: unknown, options: unknown, rules: Record<string, Rule>): void {
  if (typeof path !== 'string' || path === '') {
    throw new OptionError('Expected the path of a file, as a string.');
  }
  if (typeof options !== 'object' || options === null) {
    throw new OptionError('Expected the options as an object.');
  }
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, key)) {
      const advice = suggestNames(key, Object.keys(rules));
      throw new OptionError(`There is no option ${JSON.stringify(key)}. ${advice}`);
    }
    const [expected, holds] = rules[key];
    if (!holds(value)) throw new OptionError(`The option ${key} takes ${expected}.`);
  }
}

/** The entries of `whole` that have one of `keys`. */
export function only<Whole extends object>(whole: Whole, keys: readonly string[]): Whole {
  return Object.fromEntries(Object.entries(whole).filter(([key]) => keys.includes(key))) as Whole;
}
