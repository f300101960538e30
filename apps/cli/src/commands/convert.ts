import type { InputFlags, OutputFlags } from '../arguments/flags.js';
import type { Terminal } from '../terminal/terminal.js';
import { readInput } from './input.js';
import { prepareOutput } from './output.js';

export type ConvertFlags = InputFlags & OutputFlags;

export async function convert(
  input: string,
  output: string,
  flags: ConvertFlags,
  terminal: Terminal,
): Promise<void> {
  const save = await prepareOutput(output, flags, terminal);
  await save((await readInput(input, flags, terminal)).data);
}
