import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { copyBandwidth } from './bandwidth.js';
import { compare } from './compare.js';
import { findVtk, vtkjs } from './contenders.js';
import { type Options, parseOptions, USAGE } from './options.js';
import { costReport } from './reports/costs.js';
import { allAgree, type Comparison, report } from './reports/peers.js';
import { chooseDevice } from './runners/meshwright.js';
import { inFolder } from './studies/folder.js';
import { conduct } from './studies/index.js';

const NO_VTK =
  'VTK was not found, so it is left out, with the workloads that read its files. Install python3-vtk9, or set MESHWRIGHT_PYTHON to a Python that has it.';

function describeMachine(): string[] {
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  return [
    `Node ${process.versions.node} on ${process.platform} ${process.arch}`,
    `${cpus().at(0)?.model.trim() ?? 'Unknown processor'}, ${availableParallelism()} cores, ${memory}`,
    `Load average at the start: ${loadavg()[0].toFixed(1)}`,
  ];
}

/** Runs the benchmark and gives the exit status: 1 if any results differ, 2 for wrong usage. */
export async function benchmark(args: string[]): Promise<number> {
  let options: Options;
  try {
    options = parseOptions(args);
    await chooseDevice(options);
  } catch (error) {
    console.error(`error: ${(error as Error).message}\n\n${USAGE}`);
    return 2;
  }
  if (options.help) {
    console.log(USAGE);
    return 0;
  }

  const machine = describeMachine();
  const vtk = findVtk();
  const comparisons: Comparison[] = [];
  for (const workload of options.workloads.filter(({ file }) => vtk ?? !file)) {
    console.error(`Measuring ${workload.name} ...`);
    const comparison = await inFolder((folder) =>
      compare(workload, vtk ? [vtk, vtkjs] : [vtkjs], options, folder),
    );
    if (comparison) comparisons.push(comparison);
    else console.error('It is left out. Set MESHWRIGHT_CORPUS to the folder that has its file.');
  }
  const findings = options.studies.map((name) => conduct(name, options));
  const table =
    comparisons.length > 0
      ? [...report(comparisons), '', ...costReport(comparisons, await copyBandwidth()), '']
      : [];
  if (!vtk && options.workloads.length > 0) table.push(NO_VTK);
  console.log([...table, ...findings, '', ...machine].join('\n'));
  return allAgree(comparisons) ? 0 : 1;
}
