import {
  type AnyDataSet,
  type Device,
  logger,
  OptionError,
  pathlines,
  resolveDevice,
  threadsDevice,
  toHost,
} from 'meshwright';
import type { DeviceFlags, InputFlags, OutputFlags } from '../arguments/flags.js';
import { parseSteps, type Step } from '../arguments/steps.js';
import { describeSummary } from '../summary/describe.js';
import { columnsAsJson, columnsOf, describeColumns } from '../summary/results.js';
import { summarize } from '../summary/summarize.js';
import type { Terminal } from '../terminal/terminal.js';
import { readInput } from './input.js';
import { prepareOutput, warnOfIdleFlags } from './output.js';
import { allSteps, openSeries, seriesStep } from './time-series.js';

const log = logger('cli');

export interface RunFlags extends InputFlags, OutputFlags, DeviceFlags {
  readonly output?: string;
  readonly pipeline?: string;
  readonly json?: boolean;
}

async function chooseDevice({ device: name, threads }: DeviceFlags): Promise<Device> {
  const device = await resolveDevice(name);
  if (threads === undefined) return device;
  if (device.name === 'threads') return threadsDevice({ threads });
  throw new OptionError(`--threads is for the threads device, not for ${device.name}.`);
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

function describeResult(data: AnyDataSet, { json }: RunFlags): string[] {
  const columns = columnsOf(data);
  if (columns) return json ? columnsAsJson(columns) : describeColumns(columns);
  const summary = summarize(data);
  return json ? JSON.stringify(summary, null, 2).split('\n') : describeSummary(summary);
}

export async function run(
  input: string,
  words: readonly string[],
  flags: RunFlags,
  terminal: Terminal,
): Promise<void> {
  // Reading may take minutes, so all that can be checked without the data is checked first.
  const steps = await chooseSteps(words, flags);
  if (steps.findLastIndex(({ filter }) => filter === seriesStep) > 0)
    throw new OptionError('pathlines reads the time steps itself, so it has to be the first step.');
  const device = await chooseDevice(flags);
  const { output } = flags;
  const save = output === undefined ? undefined : await prepareOutput(output, flags, terminal);
  if (!save) warnOfIdleFlags(undefined, flags);
  log.trace(`device: ${device.name}`);

  const first = steps[0]?.filter === seriesStep ? steps.shift() : undefined;
  let data: AnyDataSet = first
    ? await terminal.stage(first.name, async (onProgress) =>
        pathlines(await openSeries(input, flags), {
          ...first.options,
          device,
          onProgress,
        } as never),
      )
    : (await readInput(input, flags, terminal)).data;
  for (const { name, filter, options } of steps) {
    const before: AnyDataSet = data;
    data = await terminal.stage(name, (onProgress) =>
      filter(before, { ...options, device, onProgress } as never),
    );
    if (before.cellCount > 0 && data.cellCount === 0 && !columnsOf(data))
      log.warning(`${name} left no cells.`);
  }

  if (save && columnsOf(data) && !/\.(csv|vt[kpu])$/i.test(output!)) {
    throw new OptionError(
      `The result is a table, which ${output} cannot hold. Write a .csv file, or leave out -o.`,
    );
  }
  if (save) await save(data);
  if (!save || flags.json) terminal.print(describeResult(await toHost(data), flags));
}
