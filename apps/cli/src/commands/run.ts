import {
  type AnyDataSet,
  builtInFilters,
  type Device,
  logger,
  OptionError,
  resolveDevice,
  threadsDevice,
} from 'meshwright';
import type { DeviceFlags, InputFlags, OutputFlags } from '../arguments/flags.js';
import { parseSteps } from '../arguments/steps.js';
import { describeSummary } from '../summary/describe.js';
import { summarize } from '../summary/summarize.js';
import type { Terminal } from '../terminal/terminal.js';
import { readInput } from './input.js';
import { prepareOutput, warnOfIdleFlags } from './output.js';

const log = logger('cli');

export interface RunFlags extends InputFlags, OutputFlags, DeviceFlags {
  readonly output?: string;
}

async function chooseDevice({ device: name, threads }: DeviceFlags): Promise<Device> {
  const device = await resolveDevice(name);
  if (threads === undefined) return device;
  if (device.name === 'threads') return threadsDevice({ threads });
  throw new OptionError(`--threads is for the threads device, not for ${device.name}.`);
}

export async function run(
  input: string,
  words: readonly string[],
  flags: RunFlags,
  terminal: Terminal,
): Promise<void> {
  // Reading may take minutes, so all that can be checked without the data is checked first.
  const steps = parseSteps(words, builtInFilters);
  const device = await chooseDevice(flags);
  const { output } = flags;
  const save = output === undefined ? undefined : await prepareOutput(output, flags, terminal);
  if (!save) warnOfIdleFlags(undefined, flags);
  log.trace(`device: ${device.name}`);

  let data: AnyDataSet = (await readInput(input, flags, terminal)).data;
  for (const { name, filter, options } of steps) {
    const before: AnyDataSet = data;
    data = await terminal.stage(name, (onProgress) =>
      filter(before, { ...options, device, onProgress } as never),
    );
    if (before.cellCount > 0 && data.cellCount === 0) log.warning(`${name} left no cells.`);
  }

  if (save) await save(data);
  else terminal.print(describeSummary(summarize(data)));
}
