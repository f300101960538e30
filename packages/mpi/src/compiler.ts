// Finds MPI's C compiler without running it, since thousands of ranks do so at once.
import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { DeviceError } from '@meshwright/types';

/** Settings by which one wrapper stands for different compilers or libraries. */
const WRAPPER_SETTINGS = ['OMPI_CC', 'MPICH_CC', 'I_MPI_CC', 'PE_ENV', 'CRAY_MPICH_DIR'];

export interface Compiler {
  readonly path: string;
  readonly flags: readonly string[];
  /** Changes when the compiler or its MPI does. */
  readonly identity: string;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function findProgram(name: string): string | undefined {
  const folders = basename(name) === name ? (process.env.PATH ?? '').split(delimiter) : ['.'];
  return folders
    .filter(Boolean)
    .map((folder) => resolve(folder, name))
    .find(isProgram);
}

/** `MPICC`, which may have flags after the program, or else `mpicc`. */
export function findCompiler(): Compiler {
  const given = process.env.MPICC?.trim();
  const command = given || 'mpicc';
  const [name, ...flags] = findProgram(command) ? [command] : command.split(/\s+/);
  const path = findProgram(name);
  if (!path) {
    const problem = given ? `MPICC names ${name}, which was not found` : 'mpicc was not found';
    throw new DeviceError(
      `MPI needs its C compiler, but ${problem}. On Debian or Ubuntu, install libopenmpi-dev and openmpi-bin. On a cluster, load the MPI module, and set MPICC if its compiler has another name.`,
    );
  }
  const { size, mtimeMs } = statSync(path);
  const settings = WRAPPER_SETTINGS.map((setting) => process.env[setting]);
  const identity = [realpathSync(path), size, Math.floor(mtimeMs / 1000), flags, settings];
  return { path, flags, identity: JSON.stringify(identity) };
}
