// A pipeline as the command, or the program, that does the same.
import type { FilePipeline, Range } from 'meshwright';
import type { OptionValue, Recipe, Step } from '../protocol.js';

/** A pipeline from one file to another, and its device. The options of its ends are flags too. */
export type Job = Recipe & Required<Omit<FilePipeline, 'steps'>>;

type Setting = OptionValue | Range;

const isRange = (value: Setting): value is Range => typeof value === 'object' && 'min' in value;

export const kebabCase = (name: string): string =>
  name.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`);

const entriesOf = (options: object): [string, Setting][] =>
  (Object.entries(options) as [string, Setting][]).filter(([, value]) => value !== undefined);

/** One word for a POSIX shell. */
const quoted = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

const asWord = (value: Setting): string =>
  quoted(String(isRange(value) ? [value.min, value.max] : value));

const asPath = (path: string): string => quoted(path.startsWith('-') ? `./${path}` : path);

function stepWords({ filter, options }: Step): string {
  const settings = entriesOf(options).map(([key, value]) => `${kebabCase(key)}=${asWord(value)}`);
  return [kebabCase(filter), ...settings].join(' ');
}

const flagsOf = (options: object): string[] =>
  entriesOf(options).map(([key, value]) => `--${kebabCase(key)}=${asWord(value)}`);

const chosenDevice = ({ device }: Recipe): object => (device === 'threads' ? {} : { device });

export function commandFor(job: Job): string {
  const [[input, ...reading], [output, ...writing]] = [job.source, job.sink].map(
    ({ path, ...options }) => [asPath(path), ...flagsOf(options)],
  );
  if (job.steps.length === 0)
    return ['meshwright convert', input, output, ...reading, ...writing].join(' ');
  return [
    ['meshwright run', input, ...reading, ...flagsOf(chosenDevice(job))].join(' '),
    ...job.steps.map(stepWords),
    ['-o', output, ...writing].join(' '),
  ].join(' \\\n  ');
}

function literal(value: Setting): string {
  if (isRange(value)) return `{ min: ${value.min}, max: ${value.max} }`;
  if (typeof value === 'object') return `[${value.join(', ')}]`;
  if (typeof value !== 'string') return String(value);
  return /['"]/.test(value) ? JSON.stringify(value) : `'${JSON.stringify(value).slice(1, -1)}'`;
}

function call(name: string, args: readonly string[], options: object): string {
  const members = entriesOf(options).map(([key, value]) => `${key}: ${literal(value)}`);
  const all = members.length > 0 ? [...args, `{ ${members.join(', ')} }`] : args;
  return `await ${name}(${all.join(', ')});`;
}

export function programFor(job: Job): string {
  const { source, steps, sink } = job;
  const [{ path: input, ...selection }, { path: output, ...writing }] = [source, sink];
  const imports = [...new Set(['read', 'write', ...steps.map(({ filter }) => filter)])].sort();
  return [
    `import { ${imports.join(', ')} } from 'meshwright';`,
    '',
    `${steps.length > 0 ? 'let' : 'const'} data = ${call('read', [literal(input)], selection)}`,
    ...steps.map(
      ({ filter, options }) =>
        `data = ${call(filter, ['data'], { ...options, ...chosenDevice(job) })}`,
    ),
    call('write', ['data', literal(output)], writing),
  ].join('\n');
}
