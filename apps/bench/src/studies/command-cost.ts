import { spawnSync } from 'node:child_process';
import { command } from './start-up.js';

/** Loaded into the command, so that it says how much memory it has taken as it ends. */
const REPORT_PEAK = `data:text/javascript,import { readFileSync } from 'node:fs';
process.on('exit', () => console.log('peak', /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]));`;

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

export const inWords = ({ seconds, megabytes }: Cost): string =>
  `${seconds.toFixed(seconds < 10 ? 2 : 1)} s, ${megabytes.toFixed(0)} MB`;

/** The time of the whole command, and the most memory that any of its processes had resident. */
export function costOf(words: readonly string[], ranks?: number): Cost {
  const node = [process.execPath, '--import', REPORT_PEAK, command, 'run', ...words];
  const [program, ...args] = ranks ? ['mpirun', '-n', String(ranks), ...node, '--mpi'] : node;
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw error ?? new Error(stderr.trim().split('\n')[0]);
  const peaks = [...stdout.matchAll(/^peak (\d+)/gm)].map(([, kilobytes]) => Number(kilobytes));
  return { seconds, megabytes: (1024 * Math.max(...peaks)) / 1e6 };
}
