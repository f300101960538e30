import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Job, Result } from './job.js';
import { TIMED_CALLS } from './method.js';
import type { RunnerName } from './runners/index.js';

export interface Contender {
  readonly name: string;
  /** Starts a process that does a job. The names of the job's file and the result's are added. */
  readonly command: readonly string[];
  /** Calls between the first and the timed ones. */
  readonly warmUps: number;
}

export interface Peer extends Contender {
  /** Where a workload names this peer's filter. */
  readonly key: 'vtk' | 'vtkjs';
}

function inNode(runner: RunnerName): string[] {
  return [
    process.execPath,
    ...process.execArgv,
    '--expose-gc',
    process.argv[1],
    '--contender',
    runner,
  ];
}

export const meshwright: Contender = {
  name: 'Meshwright',
  command: inNode('meshwright'),
  warmUps: 3,
};

/** Its first call takes seconds, which is warm-up enough. */
export const vtkjs: Peer = { name: 'vtk.js', key: 'vtkjs', command: inNode('vtkjs'), warmUps: 0 };

/** Native VTK, if some Python has it. */
export function findVtk(): Peer | undefined {
  const python = [process.env.MESHWRIGHT_PYTHON, '/usr/bin/python3', 'python3'].find(
    (path) => path && spawnSync(path, ['-c', 'import vtkmodules']).status === 0,
  );
  const script = fileURLToPath(new URL('../python/run_vtk.py', import.meta.url));
  return python ? { name: 'VTK', key: 'vtk', command: [python, script], warmUps: 3 } : undefined;
}

/** Has VTK write the job's file, with the writer that is the job's peer. */
export function writeFile({ command: [python] }: Peer, job: Omit<Job, 'calls'>): void {
  const script = fileURLToPath(new URL('../python/write_file.py', import.meta.url));
  execFileSync(python, [script, JSON.stringify(job)], { stdio: ['ignore', 'ignore', 'inherit'] });
}

/** Has `contender` do a job in a new process, and waits, so that it has the machine to itself. */
export function compete(contender: Contender, job: Omit<Job, 'calls'>, folder: string): Result {
  const [jobFile, resultFile] = [join(folder, 'job.json'), join(folder, 'result.json')];
  writeFileSync(jobFile, JSON.stringify({ ...job, calls: 1 + contender.warmUps + TIMED_CALLS }));
  const [program, ...args] = contender.command;
  const { status, signal, error } = spawnSync(program, [...args, jobFile, resultFile], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  if (status !== 0) {
    const cause = error?.message ?? signal ?? `exit status ${status}`;
    throw new Error(`${contender.name} failed on ${job.workload}: ${cause}.`);
  }
  return JSON.parse(readFileSync(resultFile, 'utf8')) as Result;
}
