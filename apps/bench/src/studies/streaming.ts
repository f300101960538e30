import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  contour,
  type DataSet,
  dataStream,
  type DataStream,
  type Device,
  elevation,
  Float32,
  gyroid,
  pointField,
  readStream,
  readTree,
  uniformGrid,
  withTreeAt,
  write,
  writeTree,
} from 'meshwright';
import { costOf, inWords } from './command-cost.js';
import { inFolder } from './folder.js';
import type { Study } from './index.js';

/** 8³ domains of 101³ points, with two float32 fields. */
const [BLOCKS, SIZE] = [8, 101];

const INDEXED_DOMAINS = 100_000;

function streamOf(count: number, make: (id: number) => Promise<DataSet>): DataStream {
  const partitions = Array.from({ length: count }, (_, id) => ({ id, load: () => make(id) }));
  return dataStream(() => ({ partitions: () => partitions }));
}

/** Each domain holds one period of the gyroid, which every domain contours, and its height. */
async function writeRun(path: string, device: Device): Promise<void> {
  const { values } = (await gyroid({ dimensions: SIZE, periods: 1, device })).requireField(
    'gyroid',
  );
  const domain = (id: number): Promise<DataSet> => {
    const origin = [0, 1, 2].map((axis) => (SIZE - 1) * (Math.floor(id / BLOCKS ** axis) % BLOCKS));
    const fields = [pointField('gyroid', values)];
    const grid = uniformGrid({
      dimensions: [SIZE, SIZE, SIZE],
      origin,
      fields,
      precision: Float32,
    });
    return elevation(grid, { device });
  };
  await write(streamOf(BLOCKS ** 3, domain), path);
}

function measure(words: readonly string[], ranks?: number): string {
  try {
    return inWords(costOf(words, ranks));
  } catch (error) {
    return `not measured (${(error as Error).message})`;
  }
}

/** The command on more data than it may hold: all of it, a part that the index picks, and on ranks. */
export const streaming: Study = (device) =>
  inFolder(async (folder) => {
    const [input, plain] = [join(folder, 'run.root'), join(folder, 'plain.root')];
    await writeRun(input, device);
    const files = readdirSync(join(folder, 'run')).map((name) => join(folder, 'run', name));
    const bytes = files.reduce((sum, file) => sum + statSync(file).size, 0);
    const outlines = 'blueprint_index/mesh/state/meshwright';
    await writeTree(withTreeAt(await readTree(input), outlines, undefined), plain);

    let runs = 0;
    const fresh = (): string[] => ['-o', join(folder, `out-${runs++}.root`)];
    const all = (): string[] => [input, 'contour', 'field=gyroid', 'values=0.1', ...fresh()];
    const layer = ['contour', 'field=elevation', 'values=350.5'];
    return [
      `${files.length} domains, ${(bytes / 1e9).toFixed(1)} GB; time and peak memory of each process`,
      `a contour through every domain: ${measure(all())}`,
      `the same on one rank of one thread: ${measure([...all(), '--threads', '1'], 1)}`,
      `on two ranks of one thread: ${measure([...all(), '--threads', '1'], 2)}`,
      `a contour through one layer of domains: ${measure([input, ...layer, ...fresh()])}`,
      `the same without ranges in the index: ${measure([plain, ...layer, ...fresh()])}`,
    ].join('\n  ');
  });

/** From the path of a large index to knowing that a contour needs none of its domains. */
export const largeIndex: Study = () =>
  inFolder(async (folder) => {
    const findings: string[] = [];
    for (const protocol of ['hdf5', 'json']) {
      const path = join(folder, `${protocol}.root`);
      const segment = (id: number): Promise<DataSet> => {
        const fields = [pointField('x', [id / 3, (id + 1) / 3])];
        return Promise.resolve(uniformGrid({ dimensions: [2], origin: [id / 3], fields }));
      };
      await write(streamOf(INDEXED_DOMAINS, segment), path, { protocol, files: 100 });
      const start = performance.now();
      await (await contour(await readStream(path), { field: 'x', values: -1 })).collect();
      findings.push(`${protocol} ${(performance.now() - start).toFixed(0)} ms`);
    }
    return `opening an index of ${INDEXED_DOMAINS} domains and ruling all out: ${findings.join(', ')}`;
  });
