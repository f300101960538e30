import { join } from 'node:path';
import { mpirun } from '@meshwright/testing';

const FROM_SOURCE = ['--conditions=@meshwright/source', '--import=tsx'];
const cwd = import.meta.dirname;

export const runMain = (ranks, ...args) =>
  mpirun(ranks, [...FROM_SOURCE, join(cwd, 'main.ts'), ...args], { cwd });

/** Runs a module in which `mpi` is the package and `assert` is Node's. */
export function runScript(ranks, script, env = {}) {
  const imports =
    "import assert from 'node:assert/strict'; import * as mpi from '@meshwright/mpi';";
  return mpirun(ranks, [...FROM_SOURCE, '--input-type=module', '-e', imports + script], {
    cwd,
    env,
  });
}
