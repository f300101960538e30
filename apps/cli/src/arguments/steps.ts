import {
  checkOptions,
  type OptionDeclaration,
  OptionError,
  type Step,
  type StepFilter,
} from 'meshwright';
import { suggestNames } from '@meshwright/types/internal';
import { kebabCase } from './kebab-case.js';

/** An option as it was written: its name, and its text or the items of its list. */
export type Setting = readonly [key: string, value: string | readonly string[]];

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;

const SWITCHES = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

function stepName({ declaration }: StepFilter): string {
  return kebabCase(declaration.name);
}

export function findFilter(name: string, filters: readonly StepFilter[]): StepFilter {
  const found = filters.find((filter) => stepName(filter) === name);
  if (found) return found;
  const advice = suggestNames(name, filters.map(stepName));
  throw new OptionError(`There is no step ${JSON.stringify(name)}. ${advice}`);
}

function toNumber(text: string): number | string {
  return DECIMAL.test(text.trim()) ? Number(text.replace(/d/i, 'e')) : text;
}

/** Text that is not of the option's type stays text, for `checkOptions` to refuse. */
function toValue(option: OptionDeclaration, text: Setting[1]): unknown {
  if (typeof text !== 'string') return option.type === 'numbers' ? text.map(toNumber) : text;
  switch (option.type) {
    case 'number':
      return toNumber(text);
    case 'numbers':
      return text.split(',').map(toNumber);
    case 'boolean':
      return SWITCHES.get(text.toLowerCase()) ?? text;
    case 'field':
    case 'text':
      return text;
  }
}

/** Checks all that can be checked of a step without any data. */
export function parseStep(filter: StepFilter, settings: readonly Setting[]): Step {
  const name = stepName(filter);
  const declared = Object.entries(filter.declaration.options);
  const spelled = new Map(declared.map(([key, option]) => [kebabCase(key), option]));

  const given: Record<string, unknown> = {};
  for (const [key, value] of settings) {
    const option = spelled.get(key);
    if (!option) {
      const advice = suggestNames(key, spelled.keys());
      throw new OptionError(`${name} has no option ${JSON.stringify(key)}. ${advice}`);
    }
    if (Object.hasOwn(given, key)) {
      throw new OptionError(`The option "${key}" of ${name} is given twice.`);
    }
    given[key] = toValue(option, value);
  }

  // Checked under the command's spellings, so that messages use the words that were typed.
  const checked = checkOptions({ name, options: Object.fromEntries(spelled) }, given);
  const options = Object.fromEntries(declared.map(([key]) => [key, checked[kebabCase(key)]]));
  const conflict = filter.declaration.conflict?.(options as never);
  if (conflict === undefined) return { filter: filter.declaration.name, options };
  const respelled = conflict.replace(/\w+/g, (word) =>
    Object.hasOwn(options, word) ? kebabCase(word) : word,
  );
  throw new OptionError(`${name}: ${respelled}`);
}

/** Refuses a bare word that was meant as part of an option of the step before it. */
function refuseStray(word: string, before: StepFilter): void {
  const options = Object.entries(before.declaration.options);
  const [, option] = options.find(([key]) => kebabCase(key) === word) ?? [];
  if (option) {
    const example = `${word}=${option.type === 'boolean' ? 'true' : 'VALUE'}`;
    throw new OptionError(`"${word}" is an option of ${stepName(before)}. Write ${example}.`);
  }
  if (/\.[a-z]\w*$/i.test(word))
    throw new OptionError(
      `Expected a step, not ${JSON.stringify(word)}. An output file goes after -o.`,
    );
  if (/^[-+.,]*\d/.test(word)) {
    throw new OptionError(
      `Expected a step, not ${JSON.stringify(word)}. A list takes commas and no spaces: 0.5,1.`,
    );
  }
}

/** A bare word starts a step, and the `key=value` words after it are its options. */
export function parseSteps(words: readonly string[], filters: readonly StepFilter[]): Step[] {
  const groups: { filter: StepFilter; settings: Setting[] }[] = [];
  for (const word of words) {
    const current = groups.at(-1);
    if (!word.includes('=')) {
      const isStep = filters.some((filter) => stepName(filter) === word);
      if (current && !isStep) refuseStray(word, current.filter);
      groups.push({ filter: findFilter(word, filters), settings: [] });
    } else if (current) {
      const equals = word.indexOf('=');
      current.settings.push([word.slice(0, equals), word.slice(equals + 1)]);
    } else {
      throw new OptionError(
        `Expected the input file and then a step before the option ${JSON.stringify(word)}.`,
      );
    }
  }
  return groups.map(({ filter, settings }) => parseStep(filter, settings));
}
