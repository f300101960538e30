import { convert as convertFile } from 'meshwright/files';
import type { InputFlags, OutputFlags } from '../arguments/flags.js';
import { selectionOf } from '../arguments/input.js';
import { outputOptions } from '../arguments/output.js';
import type { Terminal } from '../terminal/terminal.js';
import { tidyStore } from '../terminal/tidy-store.js';

export type ConvertFlags = InputFlags & OutputFlags;

export async function convert(
  input: string,
  output: string,
  flags: ConvertFlags,
  terminal: Terminal,
): Promise<void> {
  const options = { ...selectionOf(flags), ...(await outputOptions(output, flags)) };
  await terminal.stage('converting', () =>
    convertFile(input, output, { ...options, store: tidyStore() }),
  );
}
