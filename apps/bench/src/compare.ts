import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { compete, inPython, meshwright, vtkjs } from './contenders.js';
import type { Options } from './options.js';
import { saveMesh } from './raw-mesh.js';
import type { Comparison } from './reports/peers.js';
import { candidatesIn, type Vtk, writeFile } from './vtk.js';
import type { Workload } from './workloads/workload.js';

/** Has every contender do one workload, with its files in `folder`. Gives nothing if its input is missing. */
export async function compare(
  workload: Workload,
  vtks: readonly Vtk[],
  options: Options,
  folder: string,
): Promise<Comparison | undefined> {
  const { name, makes, isHeadline, tolerances } = workload;
  const input = await workload.input(1);
  if (!input) return undefined;
  const file = workload.file && join(folder, workload.file.name);
  const job = {
    workload: name,
    mesh: saveMesh(input, folder),
    points: workload.points && saveMesh(workload.points(), mkdtempSync(join(folder, 'points-'))),
    file,
    makes,
    device: options.device,
    threads: options.threads,
  };
  if (workload.file) writeFile(vtks[0], { ...job, peer: workload.file.writer });

  const ours = compete(meshwright, job, folder);
  const entrants = vtks.flatMap((vtk) =>
    candidatesIn(vtk, workload).map((peer) => ({ contender: inPython(vtk), peer })),
  );
  if (workload.vtkjs) entrants.push({ contender: vtkjs, peer: workload.vtkjs });
  const peers = entrants.map(({ contender, peer }) => ({
    ...compete(contender, { ...job, peer }, folder),
    name: contender.name,
    filter: peer.filter,
    tolerances: peer.tolerances ?? tolerances,
  }));
  const comparison = { workload: name, isHeadline, ours, peers };
  if (!options.scaling || !isHeadline) return comparison;

  const [one, two] = [1, 2].map((threads) => compete(meshwright, { ...job, threads }, folder));
  const large = compete(
    meshwright,
    { ...job, mesh: saveMesh((await workload.input(10))!, folder) },
    folder,
  );
  return { ...comparison, scaling: { one, two, large } };
}
