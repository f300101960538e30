import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needCorpus, needSoftwareGpu, temporaryFolder } from '@meshwright/testing';
import { runInPage } from '@meshwright/testing/page';
import { expect, onTestFinished, test } from 'vitest';
import {
  addLogSink,
  contour,
  gyroid,
  LogLevel,
  pointField,
  readDataSet,
  toHost,
} from '../src/node.js';

const CONTOURS = [
  ['ironProt.vtk', 'scalars', 97.5],
  ['post.vtk', 'Pressure', 0.83],
];

test.for(CONTOURS)(
  'the command gives the serial cells of %s on WebGPU',
  async ([name, field, values], context) => {
    const [input, output] = [
      join(needCorpus(context), 'vtk', name),
      join(temporaryFolder(), 'out.vtp'),
    ];
    const args = [
      'run',
      input,
      'contour',
      `field=${field}`,
      `values=${values}`,
      '--device',
      'webgpu',
      '-o',
      output,
    ];
    const env = { ...process.env, ...needSoftwareGpu(context) };
    execFileSync(
      process.execPath,
      ['--conditions=@meshwright/source', '--import=tsx', 'apps/cli/src/index.ts', ...args],
      { env, stdio: 'pipe' },
    );

    const expected = await contour(await readDataSet(input), { field, values, device: 'serial' });
    const actual = await readDataSet(output);
    expect(actual.cellCount).toBeGreaterThan(1000);
    expect([...actual.cells.connectivity.toTypedArray()]).toEqual([
      ...expected.cells.connectivity.toTypedArray(),
    ]);
    const [a, b] = [actual.points.toTypedArray(), expected.points.toTypedArray()];
    expect(a.reduce((worst, x, n) => Math.max(worst, Math.abs(x - b[n])), 0)).toBeLessThan(1e-4);
  },
);

test('so does Chromium', async (context) => {
  const files = Object.fromEntries(
    CONTOURS.map(([name]) => [`/${name}`, readFileSync(join(needCorpus(context), 'vtk', name))]),
  );
  const program = `
    import { contour, memoryStore, readDataSet, toHost } from '../src/index.js';
    export default async () => {
      const outcomes = [];
      for (const [name, field, values] of ${JSON.stringify(CONTOURS)}) {
        const store = memoryStore();
        await store.write([{ path: name, content: [new Uint8Array(await (await fetch(name)).arrayBuffer())] }]);
        const mesh = await readDataSet(name, { store });
        const cellsOn = async (device) => (await toHost(await contour(mesh, { field, values, device }))).cells.connectivity.toTypedArray();
        const [gpu, serial] = [await cellsOn('webgpu'), await cellsOn('serial')];
        outcomes.push([serial.length > 3000, gpu.join() === serial.join()]);
      }
      return outcomes;
    };`;
  const { result, logged } = await runInPage(context, {
    program,
    from: import.meta.dirname,
    files,
  });
  expect(result).toEqual([
    [true, true],
    [true, true],
  ]);
  expect(logged).toEqual([expect.stringContaining('Running on WebGPU')]);
});

test('chained filters upload each input once, and read back only sizes until asked', async (context) => {
  Object.assign(process.env, needSoftwareGpu(context));
  const plain = await gyroid({ dimensions: 23, cells: 'tetrahedra' });
  const mesh = plain.withField(
    pointField(
      'height',
      Float32Array.from(plain.points, ([, , z]) => z),
    ),
  );
  const transfers = [];
  const note = ({ origin, message }) =>
    origin === 'data-movement' && transfers.push(message.match(/^(\w+) (\d+) bytes/).slice(1));
  onTestFinished(addLogSink({ level: LogLevel.TRACE, write: note }));
  const sizesOf = (verb) =>
    transfers.filter(([each]) => each === verb).map(([, bytes]) => Number(bytes));

  const surface = await contour(mesh, { field: 'gyroid', values: 0.1, device: 'webgpu' });
  const lines = await contour(surface, { field: 'height', values: 5, device: 'webgpu' });
  await contour(mesh, { field: 'gyroid', values: 0.7, device: 'webgpu' });
  const inputs = [mesh.points, mesh.cells.connectivity, ...mesh.fields.map(({ values }) => values)];
  // The rest are case tables.
  expect(
    sizesOf('Uploading')
      .filter((bytes) => bytes > 2048)
      .sort(),
  ).toEqual(inputs.map((array) => array.toTypedArray().byteLength).sort());
  expect([sizesOf('Downloading'), Math.max(...sizesOf('Fetching')) <= 32]).toEqual([[], true]);

  await toHost(lines);
  expect(sizesOf('Downloading')).toContain(12 * lines.pointCount);
  expect([...lines.points].every(([, , z]) => Math.abs(z - 5) < 1e-4)).toBe(true);
});
