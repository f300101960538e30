import { logger } from '@meshwright/log';
import { checkOutput } from 'meshwright/files';
import type { OutputFlags } from './flags.js';
import { kebabCase } from './kebab-case.js';

const log = logger('cli');

const ROOT_FILES = { files: '.root', pattern: /\.root$/i };
const VTK_FILES = { files: 'VTK', pattern: /\.(p?vt[a-z]|pvd)$/i };
const GLB_FILES = { files: '.glb', pattern: /\.glb$/i };

/** The outputs that each flag has a bearing on. */
const REACH: Record<keyof OutputFlags, { files: string; pattern: RegExp }> = {
  protocol: ROOT_FILES,
  files: ROOT_FILES,
  rootOnly: ROOT_FILES,
  coordsetFields: { files: 'Blueprint', pattern: /\.(root|hdf5|h5|json|ya?ml|conduit_\w+)$/i },
  ascii: VTK_FILES,
  encoding: VTK_FILES,
  compression: { files: 'VTK XML', pattern: /\.(p?vt[irspum]|pvd)$/i },
  legacyVersion: { files: '.vtk', pattern: /\.vtk$/i },
  colorBy: GLB_FILES,
  colormap: GLB_FILES,
  colorRange: GLB_FILES,
};

/** Warns of flags that mean nothing for the output at `path`, or where there is none. */
export function warnOfIdleFlags(path: string | undefined, flags: OutputFlags): void {
  for (const [flag, { files, pattern }] of Object.entries(REACH)) {
    if (flags[flag as keyof OutputFlags] === undefined || pattern.test(path ?? '')) continue;
    log.warning(`--${kebabCase(flag)} is ignored: it is for ${files} output.`);
  }
}

/** The options of `write` among a command's flags, checked. */
export async function outputOptions(
  path: string,
  flags: OutputFlags,
  warns = true,
): Promise<OutputFlags> {
  const options = Object.fromEntries(Object.entries(flags).filter(([flag]) => flag in REACH));
  await checkOutput(path, options);
  if (warns) warnOfIdleFlags(path, options);
  return options;
}
