import { type DataStream, logger, OptionError, type PartitionedDataSet, toHost } from 'meshwright';
import { write } from 'meshwright/files';
import type { DeviceFlags, InputFlags, OutputFlags } from '../arguments/flags.js';
import { outputOptions, warnOfIdleFlags } from '../arguments/output.js';
import { parseSteps, type Step } from '../arguments/steps.js';
import { chainSteps } from '../running/chain.js';
import { chooseDevice } from '../running/choose-device.js';
import { allSteps, seriesStep } from '../running/time-series.js';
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

/** The steps of the pipeline file, if there is one, and then those of the command line. */
async function chooseSteps(words: readonly string[], { pipeline }: RunFlags): Promise<Step[]> {
  const typed = parseSteps(words, allSteps);
  if (pipeline === undefined) {
    if (typed.length > 0) return typed;
    throw new OptionError('Expected a step after the input file, or --pipeline FILE.');
  }
  const { readPipeline } = await import('../arguments/pipeline.js');
  return [...(await readPipeline(pipeline, allSteps)), ...typed];
}

function checkSteps(steps: readonly Step[], { output }: RunFlags): void {
  if (steps.findLastIndex(({ filter }) => filter === seriesStep) > 0)
    throw new OptionError('pathlines reads the time steps itself, so it has to be the first step.');
  if (output !== undefined && givesTable(steps) && !/\.(csv|vt[kpu])$/i.test(output)) {
    throw new OptionError(
      `The result is a table, which ${output} cannot hold. Write a .csv file, or leave out -o.`,
    );
  }
}

const givesTable = (steps: readonly Step[]): boolean =>
  Boolean(steps.at(-1)?.filter.declaration.reduces);

function describeTable(table: PartitionedDataSet, { json }: RunFlags): string[] {
  return (json ? columnsAsJson : describeColumns)(columnsOf(table) ?? []);
}

/** Has `use` go through the stream, and describes what passed. Only rank 0 gets the lines. */
async function describeMesh(
  stream: DataStream,
  use: (stream: DataStream) => Promise<void>,
  { json }: RunFlags,
): Promise<string[]> {
  const own = new Map<number, SummaryPart>();
  await use(
    stream.inspect(async (data, position) => own.set(position, partOf(await toHost(data)))),
  );
  const parts = ((await stream.ranks.gather([...own])) ?? []).flat().sort(([a], [b]) => a - b);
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
  const steps = await chooseSteps(words, flags);
  const { output } = flags;
  const { communicator } = terminal;
  checkSteps(steps, flags);
  const device = await chooseDevice(flags, communicator?.localSize);
  const options =
    output === undefined ? undefined : await outputOptions(output, flags, terminal.leads);
  if (!options && terminal.leads) warnOfIdleFlags(undefined, flags);
  log.trace(`device: ${device.name}, threads: ${device.threads ?? 1}`);

  const stop = new AbortController();
  const use = (stream: DataStream): Promise<void> =>
    options ? write(stream, output!, { ...options, store: tidyStore(stop) }) : drain(stream);
  const label = steps.map(({ name }) => name).join(', ') || 'writing';
  const lines = await terminal.stage(label, async (onProgress) => {
    const running = { device, onProgress, communicator, signal: stop.signal };
    const chain = await chainSteps(input, steps, flags, running);
    const { stream } = chain;
    const prints = !options || flags.json;
    let described: string[] = [];
    if (prints && !givesTable(steps)) described = await describeMesh(stream, use, flags);
    else await use(stream);
    if (prints && givesTable(steps)) described = describeTable(await stream.collect(), flags);
    await chain.warnIfEmptied();
    return described;
  });
  if (lines.length > 0) terminal.print(lines);
}
