import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TestContext } from 'vitest';
import { missing } from './outside.js';

/** Open MPI on this machine alone, over shared memory and loopback, for any user and any cores. */
const SETTINGS = {
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'self,vader',
  OMPI_MCA_osc: 'sm',
  OMPI_MCA_plm: 'isolated',
  OMPI_MCA_ras: '^slurm,gridengine',
  OMPI_MCA_oob_tcp_if_include: 'lo',
  // Containers often forbid reading another process's memory.
  OMPI_MCA_btl_vader_single_copy_mechanism: 'none',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_hwloc_base_binding_policy: 'none',
  OMPI_MCA_mpi_yield_when_idle: '1',
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  // Otherwise hwloc looks for X displays.
  HWLOC_COMPONENTS: '-gl',
  MESHWRIGHT_CACHE: fileURLToPath(
    new URL('../../../node_modules/.cache/meshwright', import.meta.url),
  ),
};

let isInstalled: boolean | undefined;

/** Skips the test unless Open MPI's launcher and compiler are there. */
export function needMpi(context: TestContext): void {
  isInstalled ??= [
    spawnSync('mpirun', ['--version'], { encoding: 'utf8' }),
    spawnSync('mpicc', ['--showme:version'], { encoding: 'utf8' }),
  ].every(({ status, stdout, stderr }) => status === 0 && /Open ?(MPI|RTE)/.test(stdout + stderr));
  if (!isInstalled) missing(context, 'Open MPI (mpirun and mpicc on PATH)');
}

export interface MpirunOptions {
  readonly cwd?: string;
  /** Added to this process's environment. A variable that is `undefined` is removed. */
  readonly env?: NodeJS.ProcessEnv;
  /** After so many milliseconds the ranks are ended, and the call rejects. Default: 100 seconds. */
  readonly timeout?: number;
}

export interface MpirunResult {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs `node ...args` on so many ranks. With `undefined` it runs Node alone, in the same settings. */
export async function mpirun(
  ranks: number | undefined,
  args: readonly string[],
  { cwd, env, timeout = 100_000 }: MpirunOptions = {},
): Promise<MpirunResult> {
  const launcher = ranks === undefined ? [] : ['mpirun', '-n', String(ranks)];
  const [program, ...rest] = [...launcher, process.execPath, ...args];
  // Launchers that start together race to make and remove a common session folder.
  const session = mkdtempSync(join(tmpdir(), 'meshwright-mpi-'));
  const child = spawn(program, rest, {
    cwd,
    env: { ...process.env, ...SETTINGS, OMPI_MCA_orte_tmpdir_base: session, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));
  try {
    const status = await new Promise<number | null>((resolve, reject) =>
      child.on('close', resolve).on('error', reject),
    );
    if (child.killed)
      throw new Error(`The ranks did not end in ${timeout} ms.\n${output.stdout}${output.stderr}`);
    return { status, ...output };
  } finally {
    rmSync(session, { recursive: true, force: true });
  }
}
