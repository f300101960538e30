import { readContents } from 'meshwright/files';
import type { InputFlags } from '../arguments/flags.js';
import type { Terminal } from '../terminal/terminal.js';

/** Reads the part of the file at `path` that the flags select. */
export function readInput(
  path: string,
  { mesh, topology, fields, domains, time, allowOutsideFiles }: InputFlags,
  terminal: Terminal,
): ReturnType<typeof readContents> {
  const selection = { mesh, topology, fields, domains, time, allowOutsideFiles };
  return terminal.stage('reading', () => readContents(path, selection));
}
