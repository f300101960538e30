import type { InputFlags } from '../arguments/flags.js';
import { describeSummary } from '../summary/describe.js';
import { partOf, summarize } from '../summary/summarize.js';
import type { Terminal } from '../terminal/terminal.js';
import { readInput } from './input.js';

export interface InfoFlags extends InputFlags {
  readonly json?: boolean;
}

export async function info(path: string, flags: InfoFlags, terminal: Terminal): Promise<void> {
  const { data, topologies, times } = await readInput(path, flags, terminal);
  const summary = { ...summarize(data.partitions.map(partOf), topologies), times };
  terminal.print(
    flags.json ? JSON.stringify(summary, null, 2).split('\n') : describeSummary(summary),
  );
}
