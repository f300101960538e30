import { OptionError } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
import type { UnknownFilter } from './define-filter.js';
import type { OptionDeclaration } from './options.js';

/** The options that every filter takes beside its own. */
const COMMON = ['device', 'fieldsToPass', 'seams', 'signal', 'onProgress', 'scope'];

/** What an option must be, in words. */
export function describeOption(option: OptionDeclaration): string {
  switch (option.type) {
    case 'field':
      return `the name of a ${option.associations.join(' or ')} field`;
    case 'number': {
      const limits = [
        option.min !== undefined && `at least ${option.min}`,
        option.max !== undefined && `at most ${option.max}`,
      ];
      return [
        option.integer ? 'a whole number' : 'a finite number',
        ...limits.filter(Boolean),
      ].join(', ');
    }
    case 'numbers':
      return `${option.length ?? (option.multipleOf ? `a multiple of ${option.multipleOf}` : 'one or more')} finite numbers`;
    case 'boolean':
      return 'true or false';
    case 'text':
      return option.choices ? `one of ${option.choices.join(', ')}` : 'text';
  }
}

/** The value in its resolved form, or `undefined` if it is not valid. */
function accept(option: OptionDeclaration, value: unknown): unknown {
  switch (option.type) {
    case 'number': {
      const { min = -Infinity, max = Infinity, integer } = option;
      const valid = (integer ? Number.isInteger : Number.isFinite)(value);
      return valid && (value as number) >= min && (value as number) <= max ? value : undefined;
    }
    case 'numbers': {
      const list =
        Array.isArray(value) || ArrayBuffer.isView(value)
          ? Array.from(value as unknown[])
          : [value];
      const counted = option.length === undefined ? list.length > 0 : list.length === option.length;
      return counted && list.length % (option.multipleOf ?? 1) === 0 && list.every(Number.isFinite)
        ? list
        : undefined;
    }
    case 'boolean':
      return typeof value === 'boolean' ? value : undefined;
    default: {
      const choices = option.type === 'text' ? option.choices : undefined;
      return typeof value === 'string' && (choices?.includes(value) ?? true) ? value : undefined;
    }
  }
}

function show(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

/**
 * Checks `given` against a filter's declarations, and returns its own options with the defaults
 * filled in. Every filter does this; call it to learn of a mistake before reading any data.
 */
export function checkOptions(
  { name: filter, options, conflict }: Omit<UnknownFilter['declaration'], 'description'>,
  given: object,
): Record<string, unknown> {
  const names = Object.keys(options);
  const unknown = Object.keys(given).find(
    (name) => !names.includes(name) && !COMMON.includes(name),
  );
  if (unknown !== undefined) {
    throw new OptionError(
      `${filter} has no option ${show(unknown)}. ${suggestNames(unknown, names)}`,
    );
  }
  const checked = Object.entries(options).map(([name, option]): [string, unknown] => {
    const value =
      (given as Record<string, unknown>)[name] ??
      ('default' in option ? option.default : undefined);
    if (value === undefined) {
      if (option.optional) return [name, undefined];
      throw new OptionError(`${filter} needs the option "${name}": ${describeOption(option)}.`);
    }
    const accepted = accept(option, value);
    if (accepted !== undefined) return [name, accepted];
    throw new OptionError(
      `The option "${name}" of ${filter} must be ${describeOption(option)}, not ${show(value)}.`,
    );
  });
  const all = Object.fromEntries(checked);
  const problem = conflict?.(all as never);
  if (problem !== undefined) throw new OptionError(`${filter}: ${problem}`);
  return all;
}
