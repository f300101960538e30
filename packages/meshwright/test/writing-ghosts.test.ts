import { join } from 'node:path';
import { cellMarks } from '@meshwright/dataset/internal';
import { needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import {
  cellField,
  memoryStore,
  partition,
  PartitionedDataSet,
  pointField,
  read,
  readDataSet,
  readTree,
  treeAt,
  uniformGrid,
  write,
} from '../src/node.js';
import { levels, pair, storeOf } from './file-seams.js';

const script = new URL('vtk_ghosts.py', import.meta.url).pathname;

// VTK's bits for a cell.
const [DUPLICATE, REFINED, HIDDEN] = [1, 8, 32];

/** Four cells in a row. */
const row = (...fields) => uniformGrid({ dimensions: [5, 2], fields });
const ascent = () => cellField('ascent_ghosts', Int32Array.of(0, 0, 1, 2));
const layers = () => cellField('ghosts', [0, 1, 2, 256], { role: 'ghosts' });
const blanked = () => pointField('vtkGhostType', Uint8Array.of(2, 0, 0, 0, 0, 0, 0, 0, 0, 1));
const amr = () => read('run.json', { store: storeOf(levels()) });

test('VTK knows the cells that do not count, and passes over what Meshwright adds', async (context) => {
  const [python, folder] = [needPython(context, 'vtk'), temporaryFolder()];
  const marked = { marks: [0, 0, DUPLICATE, DUPLICATE | HIDDEN], owned: 2 };
  const covered = [0, REFINED, REFINED, 0, 0, 0, 0, 0];
  const joined = await read('run.json', { store: storeOf(pair()) });
  const padded = (data) => partition(data, { count: 4, ghostLayers: 1 });
  const cases = [
    ...(await Promise.all(
      ['pvti', 'pvtr', 'pvts'].map(async (kind) => [
        `padded.${kind}`,
        await padded(uniformGrid({ dimensions: [6, 5, 4] })),
        { owned: 60 },
      ]),
    )),
    [
      'walled.pvti',
      await padded(
        uniformGrid({
          dimensions: [11, 2],
          fields: [cellField('ascent_ghosts', [1, 0, 0, 0, 0, 0, 0, 0, 0, 1])],
        }),
      ),
      { marks: [1, 0, 0, 0, 0, 0, 0, 0, 0, 1] },
    ],
    ['ascent.vtu', row(ascent()), marked],
    ['ascent.vtk', row(ascent()), marked],
    ['ascent.pvtu', new PartitionedDataSet([row(ascent()), row()]), { owned: 6 }],
    ['layers.vti', row(layers()), { marks: [0, 1, 1, 1], owned: 1 }],
    [
      'bits.vtu',
      row(ascent(), cellField('vtkGhostType', [16, 0, 0, 0])),
      { marks: marked.marks.with(0, 16) },
    ],
    ['blanked.vtu', row(blanked()), { marks: [HIDDEN, 0, 0, 0] }],
    ['levels.vtm', await amr(), [{ marks: covered }, { marks: null }]],
    ['levels.vtu', await amr(), { marks: [...covered, ...Array(8).fill(0)] }],
    ['pair.vtu', joined, { owned: 12, fieldData: ['TimeValue', 'CYCLE'] }],
    ['pair.vtk', joined, { owned: 12, fieldData: ['TimeValue', 'CYCLE', 'MeshwrightTies'] }],
    ['pair.pvti', new PartitionedDataSet(joined), { extent: [0, 4, 0, 3, 0, 0] }],
    [
      'far.vti',
      row().with({ ties: { firstIndex: [10, -1, 0] } }),
      { extent: [10, 14, -1, 0, 0, 0] },
    ],
  ];
  for (const [name, data] of cases) await write(data, join(folder, name));
  const found = runPython(python, script, ...cases.map(([name]) => join(folder, name)));
  expect(found).toMatchObject(cases.map(([, , expected]) => expected));
});

test.for(['a.vtu', 'a.vtk', 'a.json'])(
  '%s keeps the values of every field that marks ghosts',
  async (path) => {
    const [data, store] = [row(ascent(), layers()), memoryStore()];
    await write(data, path, { store });
    const back = await readDataSet(path, { store });
    for (const { name, values } of data.fields)
      expect([...back.field(name).values]).toEqual([...values]);
    expect(cellMarks(back, true)).toEqual(cellMarks(data, true));
  },
);

test('pieces keep a field of ghosts that says more than VTK can in only one of them', async () => {
  const [store, plain] = [memoryStore(), cellField('ghosts', [1, 0, 0, 1], { role: 'ghosts' })];
  await write(new PartitionedDataSet([row(plain), row(layers())]), 'a.pvtu', { store });
  const back = await readDataSet('a.pvtu', { store });
  expect([...back.field('ghosts').values]).toEqual([1, 0, 0, 1, 0, 1, 2, 256]);
});

test("Blueprint gets Ascent's field, which reading takes off again", async () => {
  const written = async (data, folder = '') => {
    const store = memoryStore();
    await write(data, 'a.json', { store });
    const field = treeAt(
      await readTree('a.json', { store }),
      `${folder}/mesh/fields/ascent_ghosts/values`,
    );
    const [back] = await read('a.json', { store });
    return [[...field], back.fields.map(({ name }) => name)];
  };
  const vtk = cellField('vtkGhostType', Uint8Array.of(16, DUPLICATE, REFINED, HIDDEN));
  expect(await written(row(vtk))).toEqual([[0, 1, 1, 2], ['vtkGhostType']]);
  expect(await written(row(blanked()))).toEqual([[2, 0, 0, 0], ['vtkGhostType']]);
  expect(await written(row(ascent(), layers()))).toEqual([
    [0, 1, 1, 2],
    ['ascent_ghosts', 'ghosts'],
  ]);
  expect(await written(await amr(), 'domain_000000')).toEqual([[0, 1, 1, 0, 0, 0, 0, 0], ['one']]);
});

test('a table has no row for a point that is marked, or lies only in cells that are', async () => {
  const store = memoryStore();
  await write(row(cellField('ascent_ghosts', [0, 0, 1, 0]), blanked()), 'a.csv', { store });
  const [, ...rows] = new TextDecoder().decode(store.files.get('a.csv')).trim().split('\n');
  const places = rows.map((line) => line.split(',').slice(0, 2).join());
  expect(places).toEqual(['1,0', '2,0', '3,0', '4,0', '1,1', '2,1', '3,1']);
});

test('a table has one row for a point that domains share', async () => {
  const store = storeOf(pair());
  const rowsOf = async (data) => {
    await write(data, 'a.csv', { store });
    return new TextDecoder().decode(store.files.get('a.csv')).trim().split('\n').length - 1;
  };
  expect(await rowsOf(await read('run.json', { store }))).toBe(5 * 4);
  expect(await rowsOf(await readDataSet('run.json', { store }))).toBe(5 * 4);
  expect(await rowsOf(await read('run.json', { store, seams: 'keep' }))).toBe(2 * 3 * 4);
});

test('a picture of a surface has no ghosts', async () => {
  const store = memoryStore();
  await write(row(ascent()), 'a.glb', { store });
  const bytes = Buffer.from(store.files.get('a.glb'));
  const { meshes, accessors } = JSON.parse(bytes.toString('utf8', 20, 20 + bytes.readUInt32LE(12)));
  const [{ indices, attributes }] = meshes[0].primitives;
  expect(accessors[indices ?? attributes.POSITION].count).toBe(2 * 2 * 3);
});
