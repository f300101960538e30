import { readFileSync } from 'node:fs';
import {
  type ArrayHandle,
  DataSet,
  type Device,
  explicitCells,
  integrate,
  OptionError,
  readDataSet,
  resolveDevice,
  scalarTypes,
  singleShapeCells,
  threadsDevice,
  type ThreadsDevice,
  toHost,
  uniformGrid,
  type WebGpuDevice,
  wrapArray,
} from 'meshwright';
import type { Job, Outcome, Result } from '../job.js';
import { loadArray, type RawArray, type RawMesh } from '../raw-mesh.js';
import { workloads } from '../workloads/index.js';
import { bytesIn, peakResident } from './footprint.js';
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
    const { dimensions, origin, spacing } = mesh;
    return uniformGrid({
      dimensions,
      origin,
      spacing,
      precision: scalarTypes[mesh.precision],
      fields,
    });
  }
  const { shapes, offsets, connectivity, points } = mesh;
  const listed = { connectivity: loadHandle(connectivity), pointCount: points.length };
  const cells =
    typeof shapes === 'number'
      ? singleShapeCells({ ...listed, shape: shapes })
      : explicitCells({ ...listed, shapes: loadHandle(shapes), offsets: loadHandle(offsets) });
  return new DataSet({ cells, points: loadHandle(points), fields });
}

export async function outcomeOf(data: DataSet, makes?: Job['makes']): Promise<Outcome> {
  const made =
    data.fields.findLast(({ association }) => association === makes)?.values.toTypedArray() ?? [];
  let sum = 0;
  for (let at = 0; at < made.length; at++) sum += Math.abs(Number(made[at]));
  const measured = makes ? undefined : await integrate(data.with({ fields: [] }));
  const measure = Number(measured?.requireField('measure').values.get(0) ?? 0);
  return { points: data.pointCount, cells: data.cellCount, measure, sum };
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
  const points = job.points && loadDataSet(job.points);
  const idle = process.memoryUsage.rss();
  let footprint: Result['footprint'];
  const filter = async (data: DataSet): Promise<DataSet> => {
    // Until its result is on the host, a GPU may not even have started.
    const result = await toHost(await meshwright!(data, device, points));
    footprint ??= { bytes: bytesIn(data, result), peak: peakResident() - idle };
    return result;
  };
  const { samples, output } = meshwright
    ? await sample(job.calls, () => loadDataSet(job.mesh), filter)
    : await sample(job.calls, () => job.file!, readDataSet);
  const manifest = new URL('../package.json', import.meta.resolve('meshwright'));
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  const { threads = 1 } = device as Partial<ThreadsDevice>;
  const { adapter } = device as Partial<WebGpuDevice>;
  const software = adapter?.isSoftware ? ' (software, so its times say nothing of a GPU)' : '';
  const about = `${version}, ${device.name} device, ${adapter ? `adapter: ${adapter.name}${software}` : `threads: ${threads}`}`;
  return { about, samples, footprint, outcome: await outcomeOf(output, job.makes) };
}
