import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { compete, findVtk, meshwright, type Peer, vtkjs, writeFile } from './contenders.js';
import { type Options, parseOptions, USAGE } from './options.js';
import { saveMesh } from './raw-mesh.js';
import { allAgree, type Comparison, report } from './report.js';
import { chooseDevice } from './runners/meshwright.js';
import { conduct } from './studies/index.js';
import type { Workload } from './workloads.js';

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

async function compare(workload: Workload, peers: Peer[], options: Options): Promise<Comparison> {
  const folder = mkdtempSync(join(tmpdir(), 'meshwright-bench-'));
  try {
    const mesh = saveMesh(await workload.input(), folder);
    const file = workload.file && join(folder, workload.file.name);
    const job = {
      workload: workload.name,
      mesh,
      file,
      device: options.device,
      threads: options.threads,
    };
    if (workload.file)
      writeFile(
        peers.find(({ key }) => key === 'vtk')!,
        { ...job, peer: workload.file.writer },
      );
    return {
      workload: workload.name,
      isReading: file !== undefined,
      ours: compete(meshwright, job, folder),
      peers: peers.flatMap((contender) => {
        const peer = workload[contender.key];
        if (!peer) return [];
        const result = compete(contender, { ...job, peer }, folder);
        return { ...result, name: contender.name, filter: peer.filter };
      }),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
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
    comparisons.push(await compare(workload, vtk ? [vtk, vtkjs] : [vtkjs], options));
  }
  const findings = options.studies.map((name) => conduct(name, options));
  const table = comparisons.length > 0 ? [...report(comparisons), ''] : [];
  if (!vtk && options.workloads.length > 0) table.push(NO_VTK);
  console.log([...table, ...findings, '', ...machine].join('\n'));
  return allAgree(comparisons) ? 0 : 1;
}
