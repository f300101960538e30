import { execFileSync, spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import type { Job } from './job.js';
import { findPython, pythonScript } from './python.js';
import type { Candidate, Workload } from './workloads/workload.js';

/** One installation of native VTK. */
export interface Vtk {
  /** With its version. */
  readonly name: string;
  readonly python: string;
  /** Turns its threads on, which some builds leave off. */
  readonly environment: Readonly<Record<string, string>>;
  /** The Python module of each class that it has. */
  readonly modules: Readonly<Record<string, string>>;
}

interface Description extends Pick<Vtk, 'modules'> {
  readonly version: string;
  readonly backend: string;
}

export function vtkOf(python: string): Vtk {
  const { status, stdout, stderr, error } = spawnSync(python, [pythonScript('describe_vtk.py')], {
    encoding: 'utf8',
  });
  if (status !== 0) {
    const cause = error?.message ?? stderr.trim().split('\n').at(-1);
    throw new Error(`VTK cannot be loaded by ${python}: ${cause}`);
  }
  const { version, backend, modules } = JSON.parse(stdout) as Description;
  const environment = { VTK_SMP_BACKEND_IN_USE: backend };
  return { name: `VTK ${version}`, python, environment, modules };
}

/** The VTK of the usual Python, and of each that MESHWRIGHT_PEER_PYTHONS names. One of each version. */
export function findVtks(): Vtk[] {
  const named = process.env.MESHWRIGHT_PEER_PYTHONS?.split(delimiter) ?? [];
  const found = [findPython('vtkmodules'), ...named].flatMap((path) => (path ? vtkOf(path) : []));
  return [...new Map(found.map((vtk) => [vtk.name, vtk])).values()];
}

/** Which VTKs the peer is the fastest of, in words. */
export function describePeers(vtks: readonly Pick<Vtk, 'name'>[]): string {
  const names = vtks.map(({ name }) => name).join(' and ');
  if (vtks.length > 1) return `The peer is the fastest, job by job, of ${names}.`;
  return vtks.length === 1
    ? `Only ${names} was found, and another version may be faster. Set MESHWRIGHT_PEER_PYTHONS to a Python that has one.`
    : 'VTK was not found, so it is left out, with the whole jobs and the workloads that read its files. Install python3-vtk9, or set MESHWRIGHT_PYTHON to a Python that has it.';
}

/** Those of a job's filters that this VTK has. */
export function candidatesIn(
  { modules }: Pick<Vtk, 'modules'>,
  { vtk, alternatives = [] }: Pick<Workload, 'vtk' | 'alternatives'>,
): Candidate[] {
  return [vtk, ...alternatives.filter(({ filter }) => filter in modules)];
}

/** Has VTK write the job's file, with the writer that is the job's peer. */
export function writeFile({ python }: Vtk, job: Pick<Job, 'mesh' | 'file' | 'peer'>): void {
  execFileSync(python, [pythonScript('write_file.py'), JSON.stringify(job)], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
