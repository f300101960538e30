import { parseArgs } from 'node:util';
import { OptionError } from 'meshwright';
import { suggestNames } from '@meshwright/types/internal';
import { ON_REQUEST, studies } from './studies/index.js';
import { type WholeJob, wholeJobs } from './whole-jobs/jobs.js';
import { workloads } from './workloads/index.js';
import type { Workload } from './workloads/workload.js';

const names = [...[...wholeJobs, ...workloads].map(({ name }) => name), ...Object.keys(studies)];

export const USAGE = `Usage: npm run bench -- [--device NAME] [--threads N] [--scaling] [WORKLOAD...]

  WORKLOAD       part of a name: ${names.join(', ')} (default: all but ${ON_REQUEST.join(', ')})
  --device NAME  Meshwright's device (default: threads)
  --threads N    how many threads Meshwright and VTK use (default: one for each core)
  --scaling      also run the headline workloads on one and two threads, and with ten times the cells

"jobs" runs the whole jobs alone. MESHWRIGHT_PEER_PYTHONS names more Pythons with VTK, as PATH does.`;

export interface Options {
  readonly wholeJobs: readonly WholeJob[];
  readonly workloads: readonly Workload[];
  readonly studies: readonly string[];
  readonly device?: string;
  readonly threads?: number;
  readonly scaling?: boolean;
  readonly help?: boolean;
}

function select(parts: readonly string[]): Pick<Options, 'wholeJobs' | 'workloads' | 'studies'> {
  const unknown = parts.find((part) => !names.some((name) => name.includes(part)));
  if (unknown !== undefined) {
    throw new OptionError(`There is no workload "${unknown}". ${suggestNames(unknown, names)}`);
  }
  const isChosen = (name: string): boolean =>
    ON_REQUEST.includes(name)
      ? parts.includes(name)
      : parts.length === 0 || parts.some((part) => name.includes(part));
  return {
    wholeJobs: wholeJobs.filter(({ name }) => isChosen(name)),
    workloads: workloads.filter(({ name }) => isChosen(name)),
    studies: Object.keys(studies).filter(isChosen),
  };
}

export function parseOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      device: { type: 'string' },
      threads: { type: 'string' },
      scaling: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const threads = values.threads === undefined ? undefined : Number(values.threads);
  return { ...values, threads, ...select(positionals) };
}
