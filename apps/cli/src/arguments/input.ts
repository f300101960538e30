import type { InputFlags } from './flags.js';

/** The options of `read` among a command's flags. */
export function selectionOf(flags: InputFlags): InputFlags {
  const { mesh, topology, fields, materials, domains, time, seams, allowOutsideFiles } = flags;
  return { mesh, topology, fields, materials, domains, time, seams, allowOutsideFiles };
}
