import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PartitionedDataSet, read } from 'meshwright';
import type { Job, Outcome } from '../job.js';
import { HOPELESS, WHOLE_RUNS } from '../method.js';
import type { Finish, Race } from '../reports/whole-jobs.js';
import { outcomeOf } from '../runners/meshwright.js';
import { command } from '../studies/start-up.js';
import { candidatesIn, type Vtk } from '../vtk.js';
import type { WholeJob } from './jobs.js';
import { scriptFor } from './script.js';

interface Entrant extends Pick<Finish, 'name' | 'tolerances'> {
  readonly command: readonly string[];
  readonly environment?: Readonly<Record<string, string | undefined>>;
  /** In a folder of its own. */
  readonly output: string;
  readonly seconds: number[];
}

/** The time from the start of the process to its exit. */
function secondsOf({ name, command: [program, ...args], environment, output }: Entrant): number {
  rmSync(dirname(output), { recursive: true, force: true });
  mkdirSync(dirname(output));
  // Reading extra certificates doubles the time that Node takes to start.
  const env = { ...process.env, ...environment, NODE_EXTRA_CA_CERTS: undefined };
  const start = performance.now();
  const { status, signal, error, stderr } = spawnSync(program, args, { env, encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${name} failed: ${error?.message ?? signal ?? stderr}`);
  return seconds;
}

async function finishOf({ name, seconds, tolerances, output }: Entrant): Promise<Finish> {
  const data = await read(output);
  const outcomes: Outcome[] = [];
  for (const part of data instanceof PartitionedDataSet ? data.partitions : [data]) {
    outcomes.push(await outcomeOf(part));
  }
  const total = (key: keyof Outcome): number => outcomes.reduce((sum, each) => sum + each[key], 0);
  const outcome = { points: total('points'), cells: total('cells'), measure: total('measure') };
  return { name, seconds, tolerances, outcome: { ...outcome, sum: 0 } };
}

/** Runs the command, and a script for each filter of each VTK, in turns. Then reads what they wrote. */
export async function race(
  job: WholeJob,
  vtks: readonly Vtk[],
  { device, threads }: Pick<Job, 'device' | 'threads'>,
  folder: string,
): Promise<Race> {
  const input = await job.input(folder, vtks[0]);
  const flags = Object.entries({ device, threads }).flatMap(([flag, value]) =>
    value === undefined ? [] : `--${flag}=${value}`,
  );
  const output = join(folder, 'meshwright', job.output);
  const ours: Entrant = {
    name: 'Meshwright',
    command: [process.execPath, command, 'run', input, ...job.method.step!, '-o', output, ...flags],
    output,
    seconds: [],
  };
  const peers = vtks.flatMap((vtk) =>
    candidatesIn(vtk, job.method).map((filter): Entrant => {
      const name = `${vtk.name} ${filter.filter}`;
      const { tolerances = job.method.tolerances, output: file = job.output } = filter;
      const [script, output] = [join(folder, `${name}.py`), join(folder, name, file)];
      writeFileSync(script, scriptFor(vtk, input, filter, output));
      const environment = { ...vtk.environment, VTK_SMP_MAX_THREADS: threads?.toString() };
      return { name, command: [vtk.python, script], environment, tolerances, output, seconds: [] };
    }),
  );

  for (let run = 0; run < WHOLE_RUNS; run++) {
    const limit = HOPELESS * Math.min(...peers.flatMap(({ seconds }) => seconds));
    const hopeful = peers.filter(({ seconds }) => Math.min(...seconds) <= limit);
    for (const entrant of [ours, ...hopeful]) entrant.seconds.push(secondsOf(entrant));
  }

  const finishes: Finish[] = [];
  for (const entrant of [ours, ...peers]) finishes.push(await finishOf(entrant));
  return { job: job.name, ours: finishes[0], peers: finishes.slice(1) };
}
