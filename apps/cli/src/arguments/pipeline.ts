import { isUtf8 } from 'node:buffer';
import { fileStore } from '@meshwright/io';
import { decodeText, normalizeText, openSource } from '@meshwright/io/internal';
import {
  isMeshwrightError,
  logger,
  OptionError,
  type Seams,
  type Step,
  type StepFilter,
} from 'meshwright';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { kebabCase } from './kebab-case.js';
import { findFilter, parseStep, parseSteps, type Setting } from './steps.js';

const log = logger('cli');

/** What a pipeline file holds. The command adds the paths. */
export interface PipelineFile {
  readonly seams?: Seams;
  readonly steps: readonly Step[];
}

const FORM = 'Write a step as "- external-faces" or "- contour: { field: heat, values: [1, 2] }".';

/** A name in camel case as the command spells it. Any other is left for a message to quote. */
function respelled(name: string): string {
  return /^[a-z]+([A-Z][a-z]+)+$/.test(name) ? kebabCase(name) : name;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function settingsOf(options: Record<string, unknown>): Setting[] {
  return Object.entries(options).flatMap(([key, value]): Setting[] => {
    if (value === null) return [];
    const parts = Array.isArray(value) ? (value.flat() as unknown[]) : [value];
    if (!parts.every((part) => typeof part === 'string'))
      throw new OptionError(
        `The option ${JSON.stringify(key)} must be one value or a list of them.`,
      );
    return [[respelled(key), Array.isArray(value) ? parts : parts[0]]];
  });
}

/** The name and options in `{ contour: {…} }`, `{ filter: contour, … }` or a {@link Step}. */
function partsOf(entry: unknown): [name: string, options: Record<string, unknown>] {
  if (isRecord(entry)) {
    const { filter, ...rest } = entry;
    const { options } = rest;
    const isStep = Object.keys(rest).length === 1 && isRecord(options);
    if (typeof filter === 'string') return [filter, isStep ? options : rest];
    const [first, ...others] = Object.entries(entry);
    if (first && others.length === 0 && (first[1] === null || isRecord(first[1])))
      return [first[0], first[1] ?? {}];
    if (others.length > 0 && first[1] === null && filter === undefined)
      throw new OptionError(`Indent the options of ${first[0]} further than its name.`);
  }
  throw new OptionError(`This is not a step. ${FORM}`);
}

function stepsOf(entry: unknown, filters: readonly StepFilter[]): Step[] {
  if (typeof entry === 'string') {
    const [name, ...words] = entry.trim().split(/\s+/);
    return parseSteps([respelled(name), ...words], filters);
  }
  const [name, options] = partsOf(entry);
  return [parseStep(findFilter(respelled(name), filters), settingsOf(options))];
}

/**
 * Parses the text of a pipeline file, which is YAML or JSON.
 *
 * @param path - How messages name the file.
 */
function parsePipeline(text: string, path: string, filters: readonly StepFilter[]): PipelineFile {
  const lineCounter = new LineCounter();
  const refuse = (offset: number, problem: string): never => {
    throw new OptionError(`${path}, line ${lineCounter.linePos(offset).line}: ${problem}`);
  };
  const plain = text.replace(/\r\n?/g, '\n');
  // Values stay text until their option's type is known, so a field may be called 007 or "no".
  const document = parseDocument(plain, {
    schema: 'failsafe',
    customTags: ['null'],
    prettyErrors: false,
    lineCounter,
  });
  const foreign = document.errors.length > 0 ? /^[ \t]*(\/\/|```)/m.exec(plain) : null;
  if (foreign) refuse(foreign.index, `Remove this ${foreign[1]} line. A comment starts with #.`);
  for (const { code, pos, message } of document.errors)
    refuse(pos[0], code === 'MULTIPLE_DOCS' ? 'A pipeline is one YAML document.' : `${message}.`);

  const { contents } = document;
  const list = isMap(contents) ? contents.get('steps') : contents;
  if (!isSeq(list) || list.items.length === 0)
    throw new OptionError(`${path}: Expected a list of steps, alone or under "steps". ${FORM}`);
  let seams: Seams | undefined;
  for (const { key, value } of isMap(contents) ? contents.items : []) {
    const [name, text] = [key, value].map((node) => (isScalar(node) ? node.value : undefined));
    const at = (isNode(key) && key.range?.[0]) || 0;
    if (name === 'steps') continue;
    if (name !== 'seams') refuse(at, 'A pipeline has "steps", and may have "seams".');
    if (text === 'join' || text === 'keep') seams = text;
    else refuse(at, '"seams" is join or keep.');
  }
  const steps = list.items.filter(isNode).flatMap((item) => {
    try {
      return stepsOf(item.toJS(document), filters);
    } catch (error) {
      // The parser throws a ReferenceError for an alias that has no anchor or grows without bound.
      if (!isMeshwrightError(error) && !(error instanceof ReferenceError)) throw error;
      return refuse(item.range?.[0] ?? 0, error.message);
    }
  });
  return { seams, steps };
}

/** No list of steps is this long, so a larger file is a mesh in the wrong place. */
const MOST_BYTES = 16 << 20;

export async function readPipeline(
  path: string,
  filters: readonly StepFilter[],
): Promise<PipelineFile> {
  const source = await openSource(fileStore(), path);
  try {
    if (source.size > MOST_BYTES)
      throw new OptionError(`${path} is too large to be a pipeline file.`);
    const bytes = normalizeText(await source.read(0, source.size));
    if (!isUtf8(bytes)) log.warning(`${path} is not UTF-8, so it is read as Windows-1252.`);
    return parsePipeline(decodeText(bytes), path, filters);
  } finally {
    await source.close();
  }
}
