import { join } from 'node:path';
import { wrapArray } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import {
  cellField,
  curvilinearGrid,
  appendPartitions,
  PartitionedDataSet,
  pointField,
  rectilinearGrid,
  uniformGrid,
  unstructuredMesh,
} from '@meshwright/dataset';
import { memoryStore } from '@meshwright/io';
import { needPython, temporaryFolder } from '@meshwright/testing';
import { describe, expect, test } from 'vitest';
import { readVtkXml, vtkSeriesFiles } from '../src/index.js';
import { asGrid, describeData, describeWithVtk } from './descriptions.js';
import { collectWarnings, load, save } from './reading.js';

const parts = (...partitions) => new PartitionedDataSet(partitions);
const run = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const triangle = (fields = [], metadata = {}) =>
  unstructuredMesh({
    points: [0, 0, 0, 1, 0, 0, 0, 1, 0],
    shape: Shape.triangle,
    connectivity: [0, 1, 2],
    fields,
    metadata,
  });

/** For each kind of grid, its part between two corners. */
const GRIDS = {
  vti: (is, js) =>
    uniformGrid({
      dimensions: [is.length, js.length, 2],
      origin: [is[0] / 4, 1 - js[0], 0],
      spacing: [0.25, -1, 2],
    }),
  vtr: (is, js) =>
    rectilinearGrid({ axes: [is.map((i) => i * i), js.map((j) => -(j ** 3)), [0, 1]] }),
  // A ring, whose first and last points along i are the same.
  vts: (is, js) =>
    curvilinearGrid({
      dimensions: [is.length, js.length, 2],
      points: [0, 1].flatMap((z) =>
        js.flatMap((j) =>
          is.flatMap((i) => [
            ...[Math.cos, Math.sin].map((f) => (1 + j) * f((i * Math.PI) / 3)),
            z,
          ]),
        ),
      ),
    }),
};

function gridPart(kind, is, js) {
  const ids = [0, 1].flatMap((k) => js.flatMap((j) => is.map((i) => i + 10 * j + 100 * k)));
  return GRIDS[kind](run(is[0], is.at(-1)), js).withField(pointField('id', ids));
}

test('VTK puts the partitions of each kind of grid together, overlaps included', async (context) => {
  const [python, folder] = [needPython(context, 'vtkmodules'), temporaryFolder()];
  const cases = [];
  for (const kind of Object.keys(GRIDS)) {
    const spans = [run(0, 2), run(4, 6), run(1, 4)];
    const data = parts(
      ...[run(0, 1), run(1, 3)].flatMap((js) => spans.map((is) => gridPart(kind, is, js))),
    );
    for (const extension of [kind, `p${kind}`]) {
      const path = await save(data, join(folder, `grid.${extension}`));
      cases.push([path, describeData(gridPart(kind, run(0, 6), run(0, 3)))]);
      expect((await load(path)).partitions.map(describeData)).toEqual(
        data.partitions.map(describeData),
      );
    }
  }
  const found = describeWithVtk(
    python,
    cases.map(([path]) => path),
  );
  expect(found.map(asGrid)).toEqual(cases.map(([, whole]) => whole));
});

test.for(['pvtu', 'pvtp'])(
  'VTK reads a .%s whose partitions differ in their fields',
  async (extension, context) => {
    const warnings = collectWarnings();
    const data = parts(
      triangle([cellField('a', Float32Array.of(1), { role: 'scalars' }), cellField('odd', [1])]),
      appendPartitions(parts()),
      triangle([
        cellField('a', [0.1]),
        pointField('b', [1, 2, 3]),
        cellField('odd', wrapArray(Int8Array.of(1, 2), 2)),
      ]),
    );
    const path = await save(data, join(temporaryFolder(), `a b.${extension}`), {
      compression: 'zlib',
    });
    const [found] = describeWithVtk(needPython(context, 'vtkmodules'), [path]);
    expect([found.complaints, found.cells.flatMap((cell) => cell.pointIds)]).toEqual([
      '',
      run(0, 5),
    ]);
    expect(found.fields).toEqual({
      'cell a': { components: 1, values: [1, 0.1], role: 'scalars' },
      'point b': { components: 1, values: [NaN, NaN, NaN, 1, 2, 3] },
    });
    expect(warnings).toEqual(
      ['"odd" is left out', '"b" is missing'].map((s) => expect.stringContaining(s)),
    );
    expect(
      (await load(path)).partitions.map((each) => [each.metadata.domainId, each.cellCount]),
    ).toEqual([
      [0, 1],
      [1, 0],
      [2, 1],
    ]);
  },
);

test.each([
  ['vti', () => triangle(), /only grids.*\.vtu file/],
  ['vti', () => GRIDS.vtr(run(0, 2), run(0, 1)), /not evenly spaced.*\.vtr file/],
  ['vtr', () => GRIDS.vts(run(0, 2), run(0, 1)), /along the axes.*\.vts file/],
  ...Object.keys(GRIDS).flatMap((kind) => [
    [
      kind,
      () => parts(gridPart(kind, [0, 1], [0, 1]), gridPart(kind, [2, 3], [0, 1])),
      /do not join up.*\.vtm/,
    ],
    [
      `p${kind}`,
      () => parts(gridPart(kind, [0, 1], [0, 1]), gridPart(kind, [1, 2], [1, 2])),
      /do not join up/,
    ],
  ]),
])('a .%s file refuses what it cannot hold (%#)', async (extension, make, message) => {
  const store = memoryStore();
  await expect(save(make(), `a.${extension}`, {}, store)).rejects.toThrow(message);
  expect(store.files.size).toBe(0);
});

test('a grid goes to a more particular kind if its points allow it', async () => {
  const [store, image] = [memoryStore(), GRIDS.vti(run(0, 2), run(0, 3))];
  let data = image;
  for (const path of ['a.vts', 'a.vtr', 'a.vti'])
    [data] = await load(await save(data, path, {}, store), {}, store);
  expect(describeData(data)).toEqual(describeData(image));
});

test('bits, strings and ghosts survive in pieces, for VTK too', async (context) => {
  const warnings = collectWarnings();
  const piece = (bit) =>
    triangle([
      pointField('flag', Uint8Array.of(1, bit, 0), { bits: true }),
      cellField('label', Int32Array.of(0), { strings: [`part ${bit}`] }),
      cellField('halo', [bit], { role: 'ghosts' }),
    ]);
  const path = await save(parts(piece(0), piece(1)), join(temporaryFolder(), 'a.pvtu'));
  const [{ fields }] = describeWithVtk(needPython(context, 'vtkmodules'), [path]);
  expect(fields).toEqual({
    'point flag': { components: 1, values: [1, 0, 0, 1, 1, 0] },
    'cell label': { components: 1, values: ['part 0', 'part 1'] },
    'cell vtkGhostType': { components: 1, values: [0, 1], role: 'ghosts' },
  });
  expect(describeData(appendPartitions(await load(path))).fields).toEqual({
    ...fields,
    'point flag': { ...fields['point flag'], bits: true },
  });
  expect(warnings).toEqual([expect.stringContaining('"halo" is written as vtkGhostType')]);
});

describe('a time series', () => {
  const step = (time, ...ids) =>
    parts(...ids.map((id) => triangle([cellField('id', [id])], { time })));
  const idsOf = (data) =>
    data.partitions.map((each) => [each.metadata.time, each.field('id').values.get(0)]);
  async function series() {
    const store = memoryStore();
    await store.write(
      vtkSeriesFiles([step(0.5, 1, 2), step(-1, 3), step(2, 4)], 'out/run.pvd', {}),
    );
    return store;
  }

  test('lists its times without its data files', async () => {
    const store = memoryStore({ 'run.pvd': (await series()).files.get('out/run.pvd') });
    expect((await readVtkXml(store, 'run.pvd', { domains: [] })).times).toEqual([-1, 0.5, 2]);
    await expect(load('run.pvd', {}, store)).rejects.toThrow(
      'names run_pvd/1_0.vtp, but there is no such file',
    );
  });

  test('gives the first step, or the nearest to a time', async () => {
    const [store, warnings] = [await series(), collectWarnings()];
    expect(idsOf(await load('out/run.pvd', {}, store))).toEqual([[-1, 3]]);
    expect(idsOf(await load('out/run.pvd', { time: 0.5 }, store))).toEqual([
      [0.5, 1],
      [0.5, 2],
    ]);
    expect(idsOf(await load('out/run.pvd', { time: 0.5, domains: [1] }, store))).toEqual([
      [0.5, 2],
    ]);
    expect(warnings).toEqual([]);
    expect(idsOf(await load('out/run.pvd', { time: 1e300 }, store))).toEqual([[2, 4]]);
    expect(warnings).toEqual([
      expect.stringContaining('the nearest is read: 2. The 3 steps run from -1 to 2'),
    ]);
  });

  test('needs a time for each step', async () => {
    const files = vtkSeriesFiles([step(1, 1), step(1, 2)], 'run.pvd', {});
    await expect(memoryStore().write(files)).rejects.toThrow('step 1 has 1');
  });
});

describe('an index', () => {
  const collection = (...files) =>
    `<VTKFile type="Collection"><Collection>${files.map((file) => `<DataSet timestep="1.0D+00" file="${file}"/>`).join('')}</Collection></VTKFile>`;
  const parallel = (source) =>
    `<VTKFile type="PPolyData"><PPolyData><PCellData Scalars="a"/><Piece Source="${source}"/></PPolyData></VTKFile>`;
  async function storeWith(files) {
    const store = memoryStore(files);
    for (const path of ['run/a.vtp', 'run/b.vtk', 'c.vtp'])
      await save(triangle([cellField(path.at(-5), [1])]), path, {}, store);
    return store;
  }

  test('reaches other indices and legacy files, with either slash, and passes on its roles', async () => {
    const store = await storeWith({
      'run/all.pvd': collection('.\\sub\\p.pvtp', 'b.vtk'),
      'run/sub/p.pvtp': parallel('../a.vtp'),
    });
    const { partitions } = await load('run/all.pvd', { fields: ['a'] }, store);
    expect(
      partitions.map(({ fields, metadata }) => [fields.map(({ role }) => role), metadata.time]),
    ).toEqual([
      [['scalars'], 1],
      [[], 1],
    ]);
    await expect(load('run/all.pvd', { fields: ['c'] }, store)).rejects.toThrow('no field "c"');
    await expect(load('run/all.pvd', { domains: [2] }, store)).rejects.toThrow(
      'holds domains 0 to 1',
    );
  });

  test.each(['../c.vtp', 'sub/../../c.vtp', '..\\c.vtp', '/c.vtp', 'C:\\c.vtp'])(
    'does not reach %s',
    async (path) => {
      const store = await storeWith({ 'run/all.pvd': collection(path) });
      await expect(load('run/all.pvd', {}, store)).rejects.toThrow('outside its own folder');
    },
  );

  test('does not follow a symbolic link out of its folder', async () => {
    const store = await storeWith({ 'run/all.pvd': collection('link.vtp') });
    const linked = {
      ...store,
      realPath: async (path) => `/${path === 'run/link.vtp' ? 'c.vtp' : path}`,
    };
    await expect(load('run/all.pvd', {}, linked)).rejects.toThrow('a symbolic link takes outside');
  });

  test('reaches outside its folder when that is allowed', async () => {
    const store = await storeWith({ 'run/all.pvd': collection('../c.vtp') });
    expect((await load('run/all.pvd', { allowOutsideFiles: true }, store)).cellCount).toBe(1);
  });

  test.each(['self.pvd', 'self.vtu'])('cannot name itself as %s', async (path) => {
    await expect(load(path, {}, memoryStore({ [path]: collection(path) }))).rejects.toMatchObject({
      code: 'format',
    });
  });
});
