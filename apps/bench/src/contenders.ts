import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Job, Result } from './job.js';
import { TIMED_CALLS } from './method.js';
import { pythonScript } from './python.js';
import type { RunnerName } from './runners/index.js';
import type { Vtk } from './vtk.js';

export interface Contender {
  readonly name: string;
  /** Starts a process that does a job. The names of the job's file and the result's are added. */
  readonly command: readonly string[];
  readonly environment?: Vtk['environment'];
  /** Calls between the first and the timed ones. */
  readonly warmUps: number;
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
export const vtkjs: Contender = { name: 'vtk.js', command: inNode('vtkjs'), warmUps: 0 };

export function inPython({ name, python, environment }: Vtk): Contender {
  return { name, command: [python, pythonScript('run_vtk.py')], environment, warmUps: 3 };
}

/** Has `contender` do a job in a new process, and waits, so that it has the machine to itself. */
export function compete(contender: Contender, job: Omit<Job, 'calls'>, folder: string): Result {
  const [jobFile, resultFile] = [join(folder, 'job.json'), join(folder, 'result.json')];
  writeFileSync(jobFile, JSON.stringify({ ...job, calls: 1 + contender.warmUps + TIMED_CALLS }));
  const [program, ...args] = contender.command;
  const { status, signal, error } = spawnSync(program, [...args, jobFile, resultFile], {
    env: { ...process.env, ...contender.environment },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  if (status !== 0) {
    const cause = error?.message ?? signal ?? `exit status ${status}`;
    throw new Error(`${contender.name} failed on ${job.workload}: ${cause}.`);
  }
  return JSON.parse(readFileSync(resultFile, 'utf8')) as Result;
}
