import {
  builtInSteps,
  describeOption,
  type FilterDeclaration,
  groupFilters,
  type OptionDeclaration,
} from 'meshwright';
import { kebabCase } from '../arguments/kebab-case.js';
import { findFilter } from '../arguments/steps.js';
import type { Terminal } from '../terminal/terminal.js';
import { table } from '../terminal/text.js';

function defaultOf(option: OptionDeclaration): string | undefined {
  return 'default' in option ? option.default?.toString() : undefined;
}

function placeholderOf(option: OptionDeclaration): string {
  switch (option.type) {
    case 'field':
      return 'NAME';
    case 'number':
      return 'N';
    case 'numbers':
      return option.length ? Array<string>(option.length).fill('N').join(',') : 'N,...';
    case 'boolean':
      return 'true|false';
    case 'text':
      return option.choices?.join('|') ?? 'TEXT';
  }
}

/** The help of one step. */
export function describeStep({ name, description, options }: FilterDeclaration): string[] {
  const usage = [kebabCase(name)];
  const rows = Object.entries(options).map(([key, option]) => {
    const [setting, preset] = [`${kebabCase(key)}=${placeholderOf(option)}`, defaultOf(option)];
    usage.push(option.optional || preset !== undefined ? `[${setting}]` : setting);
    const about = [option.description, `Takes ${describeOption(option)}.`];
    if (preset !== undefined) about.push(`Default: ${preset}.`);
    return [`  ${kebabCase(key)}`, about.join(' ')];
  });
  return [usage.join(' '), '', description, ...(rows.length > 0 ? ['', ...table(rows)] : [])];
}

/** Every step under its group's heading, in one pair of columns. */
function listSteps(): string[] {
  const groups = groupFilters(builtInSteps.map(({ declaration }) => declaration));
  const members = groups.flatMap(([, each]) => each);
  const rows = table(members.map(({ name, description }) => [kebabCase(name), description]));
  return groups
    .flatMap(([title, { length }]) => ['', `${title}:`, ...rows.splice(0, length)])
    .slice(1);
}

export function filters(name: string | undefined, terminal: Terminal): void {
  terminal.print(
    name === undefined ? listSteps() : describeStep(findFilter(name, builtInSteps).declaration),
  );
}
