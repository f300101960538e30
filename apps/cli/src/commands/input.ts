import { readContents } from 'meshwright/files';
import type { InputFlags } from '../arguments/flags.js';
import type { Terminal } from '../terminal/terminal.js';

/** The options of `read` among a command's flags. */
export function selectionOf(flags: InputFlags): InputFlags {
  const { mesh, topology, fields, materials, domains, time, allowOutsideFiles } = flags;
  return { mesh, topology, fields, materials, domains, time, allowOutsideFiles };
}

/** Reads the part of the file at `path` that the flags select. */
export function readInput(
  path: string,
  flags: InputFlags,
  terminal: Terminal,
): ReturnType<typeof readContents> {
  return terminal.stage('reading', () => readContents(path, selectionOf(flags)));
}
