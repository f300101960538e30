import { parseArgs } from 'node:util';
import { OptionError, suggestNames } from 'meshwright';
import { type Workload, workloads } from './workloads.js';

export const USAGE = `Usage: npm run bench -- [--device NAME] [--threads N] [WORKLOAD...]

  WORKLOAD       part of a name: ${workloads.map(({ name }) => name).join(', ')} (default: all)
  --device NAME  Meshwright's device (default: threads)
  --threads N    how many threads Meshwright and VTK use (default: one for each core)`;

export interface Options {
  readonly workloads: readonly Workload[];
  readonly device?: string;
  readonly threads?: number;
  readonly help?: boolean;
}

function selectWorkloads(parts: readonly string[]): readonly Workload[] {
  const names = workloads.map(({ name }) => name);
  const unknown = parts.find((part) => !names.some((name) => name.includes(part)));
  if (unknown !== undefined) {
    throw new OptionError(`There is no workload "${unknown}". ${suggestNames(unknown, names)}`);
  }
  if (parts.length === 0) return workloads;
  return workloads.filter(({ name }) => parts.some((part) => name.includes(part)));
}

export function parseOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      device: { type: 'string' },
      threads: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const threads = values.threads === undefined ? undefined : Number(values.threads);
  return { ...values, threads, workloads: selectWorkloads(positionals) };
}
