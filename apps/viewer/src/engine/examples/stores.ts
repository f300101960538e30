// The examples are written as files and read back, so they are like any other input.
import { wholeOf } from '@meshwright/dataset/internal';
import {
  type DataSet,
  type Field,
  gyroidDomains,
  memoryStore,
  type MemoryStore,
  oscillator,
  PartitionedDataSet,
  pointField,
  vortex,
  wavelet,
  write,
} from 'meshwright';
import { curvedRing } from './curved-ring.js';

const TIME_STEPS = 24;

function withDistance(data: DataSet): DataSet {
  const middle = 2 * Math.PI;
  const distances = Float32Array.from(data.points, (point) =>
    Math.hypot(...point.map((x) => Number(x) - middle)),
  );
  const details: Partial<Field> = { displayName: 'Distance from centre' };
  return data.withField(pointField('distance', distances, details));
}

async function writeSeries(path: string, store: MemoryStore): Promise<void> {
  const lines = ['<VTKFile type="Collection" version="1.0"><Collection>'];
  for (let step = 0; step < TIME_STEPS; step++) {
    const [time, file] = [step / TIME_STEPS, `oscillator/${step}.vti`];
    await write(await oscillator({ time, dimensions: 40 }), file, { store });
    lines.push(`<DataSet timestep="${time}" file="${file}"/>`);
  }
  lines.push('</Collection></VTKFile>\n');
  await store.write([{ path, content: [new TextEncoder().encode(lines.join('\n'))] }]);
}

const WRITERS: Record<string, (path: string, store: MemoryStore) => Promise<void>> = {
  async 'gyroid.root'(path, store) {
    const blocks = await gyroidDomains({ dimensions: 57, periods: 2, blocks: 2 });
    await write(
      new PartitionedDataSet(blocks.partitions.map(withDistance), wholeOf(blocks)),
      path,
      { store },
    );
  },
  'vortex.vti': async (path, store) =>
    write(await vortex({ dimensions: 32, rise: 0.06 }), path, { store }),
  'wavelet.vti': async (path, store) => write(await wavelet(), path, { store }),
  'ring.vtu': (path, store) => write(curvedRing(), path, { store }),
  'oscillator.pvd': writeSeries,
};

const written = new Map<string, MemoryStore>();

/** The files of the example that opens at `path`. */
export async function exampleStore(path: string): Promise<MemoryStore> {
  if (!written.has(path)) {
    const store = memoryStore();
    await WRITERS[path](path, store);
    written.set(path, store);
  }
  return written.get(path)!;
}
