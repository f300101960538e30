import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { copyBandwidth } from './bandwidth.js';
import { compare } from './compare.js';
import { allAgree } from './method.js';
import { type Options, parseOptions, USAGE } from './options.js';
import { costReport } from './reports/costs.js';
import { type Comparison, report } from './reports/peers.js';
import { type Race, wholeJobReport } from './reports/whole-jobs.js';
import { chooseDevice } from './runners/meshwright.js';
import { inFolder } from './studies/folder.js';
import { conduct } from './studies/index.js';
import { describePeers, findVtks, type Vtk } from './vtk.js';
import { race } from './whole-jobs/race.js';

function describeMachine(): string[] {
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  return [
    `Node ${process.versions.node} on ${process.platform} ${process.arch}`,
    `${cpus().at(0)?.model.trim() ?? 'Unknown processor'}, ${availableParallelism()} cores, ${memory}`,
    `Load average at the start: ${loadavg()[0].toFixed(1)}`,
  ];
}

const hasPeers = ({ wholeJobs, workloads }: Options): boolean =>
  wholeJobs.length + workloads.length > 0;

/** Runs the benchmark and gives the exit status: 1 if any results differ, 2 for wrong usage. */
export async function benchmark(args: string[]): Promise<number> {
  let options: Options;
  let vtks: Vtk[];
  try {
    options = parseOptions(args);
    await chooseDevice(options);
    vtks = hasPeers(options) && !options.help ? findVtks() : [];
  } catch (error) {
    console.error(`error: ${(error as Error).message}\n\n${USAGE}`);
    return 2;
  }
  if (options.help) {
    console.log(USAGE);
    return 0;
  }

  const machine = describeMachine();
  const races: Race[] = [];
  for (const job of vtks.length > 0 ? options.wholeJobs : []) {
    console.error(`Measuring ${job.name} ...`);
    races.push(await inFolder((folder) => race(job, vtks, options, folder)));
  }
  const comparisons: Comparison[] = [];
  for (const workload of options.workloads.filter(({ file }) => vtks.length > 0 || !file)) {
    console.error(`Measuring ${workload.name} ...`);
    const comparison = await inFolder((folder) => compare(workload, vtks, options, folder));
    if (comparison) comparisons.push(comparison);
    else console.error('It is left out. Set MESHWRIGHT_CORPUS to the folder that has its file.');
  }
  const findings = options.studies.map((name) => conduct(name, options));
  const table =
    comparisons.length > 0
      ? [...report(comparisons), '', ...costReport(comparisons, await copyBandwidth()), '']
      : [];
  if (races.length > 0) table.unshift(...wholeJobReport(races), '');
  if (hasPeers(options)) table.push(describePeers(vtks));
  console.log([...table, ...findings, '', ...machine].join('\n'));
  return allAgree([...races, ...comparisons]) ? 0 : 1;
}
