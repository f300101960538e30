import { join } from 'node:path';
import {
  cellAverage,
  type DataSet,
  dataStream,
  type Device,
  Float32,
  gyroid,
  partition,
  PartitionedDataSet,
  pointField,
  tetrahedralize,
  uniformGrid,
  write,
} from 'meshwright';
import { type Cost, costOf, inWords } from './command-cost.js';
import { inFolder } from './folder.js';
import type { Study } from './index.js';

const DOMAINS = 64;

/** Each takes the seams in another way: neighbours for cells, for fields, and owners. */
const JOBS = {
  'outer surface': ['external-faces', 'integrate'],
  'contour of a cell field': [
    'point-average',
    'field=zoned',
    'contour',
    'field=zoned',
    'values=0.1',
    'integrate',
  ],
  'gradient, with its statistics': ['gradient', 'field=gyroid', 'statistics', 'field=gradient'],
  statistics: ['statistics', 'field=gyroid'],
};

function bestOfThree(words: readonly string[]): Cost {
  const costs = [0, 1, 2].map(() => costOf(words));
  return costs.reduce((best, cost) => (cost.seconds < best.seconds ? cost : best));
}

async function zoned(data: Promise<DataSet>, device: Device): Promise<DataSet> {
  return cellAverage(await data, { field: 'gyroid', output: 'zoned', device });
}

/** Whole commands on a mesh in one piece and in many, which have only their coordinates to be joined by. */
export const seams: Study = (device) =>
  inFolder(async (folder) => {
    const meshes = {
      '257³ grid': () => zoned(gyroid({ dimensions: 257, device }), device),
      '5 million tetrahedra': async () =>
        zoned(tetrahedralize(await gyroid({ dimensions: 95, device }), { device }), device),
    };
    const lines = [`${DOMAINS} domains against one piece; the best of three whole commands`];
    for (const [name, make] of Object.entries(meshes)) {
      const [one, many] = ['one', 'many'].map((file) => join(folder, `${file}.root`));
      const mesh = await make();
      const { partitions } = await partition(mesh, { count: DOMAINS, device });
      await write(mesh, one);
      await write(
        new PartitionedDataSet(
          partitions.map((data) => data.with({ ties: undefined })),
          { seams: 'join' },
        ),
        many,
      );
      for (const [job, words] of Object.entries(JOBS)) {
        const [whole, cut] = [one, many].map((file) => bestOfThree([file, ...words]));
        const ratio = (cut.seconds / whole.seconds).toFixed(2);
        lines.push(`${name}, ${job}: ${inWords(cut)} against ${inWords(whole)}; ratio ${ratio}`);
      }
    }
    return lines.join('\n  ');
  });

/** The memory that joining takes as a run grows, which is to be that of its borders. */
export const seamsOfStream: Study = (device) =>
  inFolder(async (folder) => {
    const size = 101;
    const { values } = (await gyroid({ dimensions: size, periods: 1, device })).requireField(
      'gyroid',
    );
    const lines = [`the contour with normals of domains of ${size}³ points, joined and apart`];
    for (const blocks of [4, 8]) {
      const partitions = Array.from({ length: blocks ** 3 }, (_, id) => {
        const origin = [0, 1, 2].map(
          (axis) => (size - 1) * (Math.floor(id / blocks ** axis) % blocks),
        );
        const fields = [pointField('gyroid', values)];
        const grid = uniformGrid({
          dimensions: [size, size, size],
          origin,
          fields,
          precision: Float32,
        });
        return { id, load: () => Promise.resolve(grid) };
      });
      const path = join(folder, `run-${blocks}.root`);
      await write(
        dataStream(() => ({ seams: 'join', partitions: () => partitions })),
        path,
      );
      const words = [path, 'contour', 'field=gyroid', 'values=1.4', 'normals=true', 'integrate'];
      const [joined, apart] = ['join', 'keep'].map((seams) =>
        inWords(costOf([...words, '--seams', seams])),
      );
      lines.push(
        `${partitions.length} domains, ${((partitions.length * 4 * size ** 3) / 1e6).toFixed(0)} MB: ${joined} against ${apart}`,
      );
    }
    return lines.join('\n  ');
  });
