import {
  builtInSteps,
  type DataSet,
  type DataStream,
  type FilePipeline,
  logger,
  OptionError,
  runPipeline,
  toHost,
} from 'meshwright';
import type { DeviceFlags, InputFlags, OutputFlags } from '../arguments/flags.js';
import { selectionOf } from '../arguments/input.js';
import { kebabCase } from '../arguments/kebab-case.js';
import { outputOptions, warnOfIdleFlags } from '../arguments/output.js';
import type { PipelineFile } from '../arguments/pipeline.js';
import { findFilter, parseSteps } from '../arguments/steps.js';
import { chooseDevice } from '../running/choose-device.js';
import { EmptySteps } from '../running/empty-steps.js';
import { columnsAsJson, columnsOf, describeColumns } from '../summary/columns.js';
import { describeSummary } from '../summary/describe.js';
import { partOf, summarize, type SummaryPart } from '../summary/summarize.js';
import type { Terminal } from '../terminal/terminal.js';
import { jsonLines } from '../terminal/text.js';
import { tidyStore } from '../terminal/tidy-store.js';

const log = logger('cli');

export interface RunFlags extends InputFlags, OutputFlags, DeviceFlags {
  readonly output?: string;
  readonly pipeline?: string;
  readonly json?: boolean;
}

/** The pipeline file, if there is one, with the steps of the command line after its own. */
async function chooseSteps(words: readonly string[], flags: RunFlags): Promise<PipelineFile> {
  const typed = parseSteps(words, builtInSteps);
  if (flags.pipeline === undefined) {
    if (typed.length > 0) return { steps: typed };
    throw new OptionError('Expected a step after the input file, or --pipeline FILE.');
  }
  const { readPipeline } = await import('../arguments/pipeline.js');
  const { seams, steps } = await readPipeline(flags.pipeline, builtInSteps);
  return { seams, steps: [...steps, ...typed] };
}

async function chooseSink(
  flags: RunFlags,
  givesTable: boolean,
  { leads }: Terminal,
): Promise<FilePipeline['sink']> {
  const { output: path } = flags;
  if (path === undefined) {
    if (leads) warnOfIdleFlags(path, flags);
    return undefined;
  }
  if (givesTable && !/\.(csv|vt[kpu])$/i.test(path)) {
    throw new OptionError(
      `The result is a table, which ${path} cannot hold. Write a .csv file, or leave out -o.`,
    );
  }
  return { path, ...(await outputOptions(path, flags, leads)) };
}

async function describeTable(table: DataStream, { json }: RunFlags): Promise<string[]> {
  return (json ? columnsAsJson : describeColumns)(columnsOf(await table.collect()) ?? []);
}

/** Describes a mesh by the parts that each rank has seen pass. Only rank 0 gets them all. */
async function describeMesh(
  own: ReadonlyMap<number, SummaryPart>,
  { ranks }: DataStream,
  { json }: RunFlags,
): Promise<string[]> {
  const parts = ((await ranks.gather([...own])) ?? []).flat().sort(([a], [b]) => a - b);
  const summary = summarize(parts.map(([, part]) => part));
  return json ? jsonLines(summary) : describeSummary(summary);
}

async function drain(stream: DataStream): Promise<void> {
  for await (const data of stream) log.trace(() => `A partition has ${data.cellCount} cells.`);
}

export async function run(
  input: string,
  words: readonly string[],
  flags: RunFlags,
  terminal: Terminal,
): Promise<void> {
  // Reading may take minutes, so all that can be checked without the data is checked first.
  const { seams, steps } = await chooseSteps(words, flags);
  const names = steps.map(({ filter }) => kebabCase(filter));
  const declarations = names.map((name) => findFilter(name, builtInSteps).declaration);
  const givesTable = Boolean(declarations.at(-1)?.reduces);
  const { communicator } = terminal;
  const device = await chooseDevice(flags, communicator?.localSize);
  const source = { path: input, ...selectionOf(flags), seams: flags.seams ?? seams };
  const sink = await chooseSink(flags, givesTable, terminal);
  log.trace(`device: ${device.name}, threads: ${device.threads ?? 1}`);

  const prints = !sink || flags.json;
  const [empties, parts] = [new EmptySteps(declarations), new Map<number, SummaryPart>()];
  async function inspect(data: DataSet, position: number, stepsDone: number): Promise<void> {
    empties.note(data, stepsDone);
    if (prints && !givesTable && stepsDone === steps.length)
      parts.set(position, partOf(await toHost(data)));
  }

  const stop = new AbortController();
  const lines = await terminal.stage(names.join(', '), async (onProgress) => {
    const result = await runPipeline(
      { source, steps, sink },
      { device, onProgress, communicator, inspect, signal: stop.signal, store: tidyStore(stop) },
    );
    if (!sink) await drain(result);
    await empties.warn(result.ranks);
    if (!prints) return [];
    return givesTable ? describeTable(result, flags) : describeMesh(parts, result, flags);
  });
  if (lines.length > 0) terminal.print(lines);
}
