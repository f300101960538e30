import { readFileSync } from 'node:fs';
import {
  type ArrayHandle,
  DataSet,
  type Device,
  OptionError,
  readDataSet,
  resolveDevice,
  scalarTypes,
  Shape,
  singleShapeCells,
  threadsDevice,
  type ThreadsDevice,
  toHost,
  uniformGrid,
  type WebGpuDevice,
  wrapArray,
} from 'meshwright';
import { areaOfTriangles } from '../area.js';
import type { Job, Outcome, Result } from '../job.js';
import { loadArray, type RawArray, type RawMesh } from '../raw-mesh.js';
import { workloads } from '../workloads.js';
import { sample } from './sample.js';

function loadHandle(raw: RawArray): ArrayHandle {
  return wrapArray(loadArray(raw), raw.components);
}

export function loadDataSet(mesh: RawMesh): DataSet {
  const fields = mesh.fields.map((raw) => ({
    name: raw.name,
    association: raw.association,
    values: loadHandle(raw),
  }));
  if (mesh.kind === 'uniform') {
    return uniformGrid({ ...mesh, precision: scalarTypes[mesh.precision], fields });
  }
  const cells = singleShapeCells({
    shape: mesh.shape,
    connectivity: loadHandle(mesh.connectivity),
    pointCount: mesh.points.length,
  });
  return new DataSet({ cells, points: loadHandle(mesh.points), fields });
}

function outcomeOf({ cells, points }: DataSet): Outcome {
  const area =
    cells.kind === 'single-shape' && cells.shape === Shape.triangle
      ? areaOfTriangles(points.toTypedArray() as Float32Array, cells.connectivity.toTypedArray())
      : 0;
  return { points: cells.pointCount, cells: cells.cellCount, area };
}

export async function chooseDevice(choice: Pick<Job, 'device' | 'threads'>): Promise<Device> {
  const device = await resolveDevice(choice.device);
  if (choice.threads === undefined) return device;
  if (device.name !== 'threads') throw new OptionError('--threads is for the threads device.');
  return threadsDevice({ threads: choice.threads });
}

export async function run(job: Job): Promise<Result> {
  const { meshwright } = workloads.find(({ name }) => name === job.workload)!;
  const device = await chooseDevice(job);
  const { samples, output } = meshwright
    ? await sample(
        job.calls,
        () => loadDataSet(job.mesh),
        // Until its result is on the host, a GPU may not even have started.
        async (data) => toHost(await meshwright(data, device)),
      )
    : await sample(job.calls, () => job.file!, readDataSet);
  const manifest = new URL('../package.json', import.meta.resolve('meshwright'));
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  const { threads = 1 } = device as Partial<ThreadsDevice>;
  const { adapter } = device as Partial<WebGpuDevice>;
  const software = adapter?.isSoftware ? ' (software, so its times say nothing of a GPU)' : '';
  const about = `${version}, ${device.name} device, ${adapter ? `adapter: ${adapter.name}${software}` : `threads: ${threads}`}`;
  return { about, samples, outcome: outcomeOf(output) };
}
