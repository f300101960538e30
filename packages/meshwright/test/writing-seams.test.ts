import { cellMarks, wholeOf } from '@meshwright/dataset/internal';
import { fuzz } from '@meshwright/testing';
import { describe, expect, test } from 'vitest';
import {
  appendPartitions,
  cellField,
  convert,
  dataStream,
  integrate,
  memoryStore,
  PartitionedDataSet,
  read,
  readDataSet,
  Shape,
  uniformGrid,
  unstructuredMesh,
  verify,
  write,
} from '../src/node.js';
import { block, levels, pair, plainTies, storeOf } from './file-seams.js';
import { onRanks } from './streams.js';

const BLUEPRINT = ['root', 'json', 'yaml'];
const INDEXED = [...BLUEPRINT, 'vtm', 'pvd', 'pvtu', 'pvtp'];
const APPENDED = ['vtu', 'vtp', 'vtk'];

const loaded = (domains) => read('run.json', { store: storeOf(domains) });
const textOf = (store, path) => new TextDecoder().decode(store.files.get(path));

async function copyOf(data, extension, options) {
  const store = memoryStore();
  await write(data, `out.${extension}`, { store });
  return read(`out.${extension}`, { store, ...options });
}

const described = (data) => ({
  ...wholeOf(data),
  partitions: data.partitions.map(({ ties, metadata, fields }) => ({
    name: metadata.name,
    ties: plainTies(ties),
    fields: fields
      .filter(({ name }) => !['TimeValue', 'CYCLE'].includes(name))
      .map(({ name, volumeDependent }) => [name, volumeDependent]),
  })),
});

/** Three grids, of which the first two share points, each with a name and an amount. */
async function threeBlocks(seams) {
  const [left, right] = await loaded(pair());
  const far = uniformGrid({ dimensions: [3, 4], origin: [4, 0] }).with({ ties: { id: 2 } });
  const partitions = [left, right, far].map((data, n) =>
    data.with({
      fields: [cellField('mass', [1, 2, 3, 4, 5, 6], { volumeDependent: true })],
      metadata: { name: ['t', 'a/{b} "é" <c>', 'far'][n], time: 0.5 },
      ties: { ...data.ties, block: seams === 'blocks' ? n >> 1 : undefined },
    }),
  );
  return new PartitionedDataSet(partitions, { seams, time: 0.75, cycle: 9 });
}

describe.for(['join', 'keep', 'blocks', undefined])('a mesh whose seams are %s', (seams) => {
  test.for(INDEXED)('comes back from .%s, written whole or on ranks', async (extension) => {
    const data = await threeBlocks(seams);
    expect(described(await copyOf(data, extension))).toEqual(described(data));

    const [store, path] = [memoryStore(), `out.${extension}`];
    const partitions = () => data.partitions.map((each, id) => ({ id, load: async () => each }));
    const list = () => ({ ...wholeOf(data), partitions });
    await onRanks(2, (communicator) => write(dataStream(list, { communicator }), path, { store }));
    expect(described(await read(path, { store }))).toEqual(described(data));
  });

  test.for(['vti', 'pvtr'])(
    'comes back from .%s, with the extents of its pieces',
    async (extension) => {
      const data = await threeBlocks(seams);
      const placed = data.partitions.map((each, n) =>
        each.with({ ties: { ...each.ties, firstIndex: [2 * n, 0, 0] } }),
      );
      const expected = new PartitionedDataSet(placed, wholeOf(data));
      expect(described(await copyOf(data, extension))).toEqual(described(expected));
    },
  );

  test.for([...APPENDED, ...BLUEPRINT])('comes back appended from .%s', async (extension) => {
    const data = await threeBlocks(seams);
    const one = appendPartitions(data);
    const { partitions, time, cycle } = await copyOf(
      APPENDED.includes(extension) ? data : one,
      extension,
    );
    expect(plainTies(partitions[0].ties)).toMatchObject(plainTies(one.ties));
    expect([time, cycle, partitions[0].field('mass').volumeDependent]).toEqual([0.75, 9, true]);
    expect(partitions[0].field('MeshwrightTies')).toBeUndefined();
  });
});

test('Blueprint gets real sets and origins, and a YAML root no brace', async () => {
  const domains = pair();
  domains[1].topologies.t.elements = { origin: { i: 2, j: 0 } };
  const store = memoryStore();
  await write(await loaded(domains), 'pair.json', { store });
  const { mesh } = JSON.parse(textOf(store, 'pair.json')).domain_000001;
  expect(mesh.adjsets.a).toEqual({
    association: 'vertex',
    topology: 't',
    groups: { g0: { neighbors: 0, values: [0, 3, 6, 9] } },
  });
  expect(mesh.topologies.t.elements).toEqual({ origin: { i: 2, j: 0 } });
  await write(await loaded(levels()), 'levels.json', { store });
  expect(JSON.parse(textOf(store, 'levels.json')).domain_000000.mesh.nestsets).toEqual(
    levels()[0].nestsets,
  );
  const named = (await loaded(pair())).partitions.map((each) =>
    each.with({ metadata: { name: each.ties.id ? '{}' : 'a' } }),
  );
  await write(appendPartitions(new PartitionedDataSet(named, { seams: 'join' })), 'one.yaml', {
    store,
  });
  expect(textOf(store, 'one.yaml')).not.toContain('{');
  for (const path of ['pair.json', 'levels.json', 'one.yaml'])
    expect(await verify(path, { store })).toEqual({ valid: true, problems: [] });
});

test('a copy keeps the seams of its source, or takes those that it is given', async () => {
  const store = memoryStore();
  await write(await threeBlocks('blocks'), 'a.root', { store });
  await convert('a.root', 'b.yaml', { store });
  await convert('b.yaml', 'c.root', { store, seams: 'keep' });
  expect(wholeOf(await read('b.yaml', { store }))).toEqual({
    seams: 'blocks',
    time: 0.75,
    cycle: 9,
  });
  expect(wholeOf(await read('c.root', { store }))).toEqual({ seams: 'keep', time: 0.75, cycle: 9 });
});

test.for([...BLUEPRINT, 'vtm', 'pvtu'])(
  'levels come back from .%s, and a coarse one alone is whole',
  async (extension) => {
    const data = await loaded(levels());
    const copy = await copyOf(data, extension);
    expect(copy.partitions.map(({ ties }) => plainTies(ties))).toEqual(
      data.partitions.map(({ ties }) => plainTies(ties)),
    );
    expect([...cellMarks(copy.partitions[0], true)]).toEqual([0, 8, 8, 0, 0, 0, 0, 0]);
    for (const options of [{ domains: [0] }, { seams: 'keep' }]) {
      const [coarse] = await copyOf(data, extension, options);
      expect(cellMarks(coarse, !options.seams)?.some(Boolean) ?? false).toBe(false);
    }
  },
);

test.for(['vtu', 'pvtu'])(
  'levels whose cells .%s lists are known as they are after appending',
  async (extension) => {
    const data = await loaded(levels());
    const [expected, found] = [data, await copyOf(data, extension)].map((each) =>
      appendPartitions(each),
    );
    expect(plainTies(found.ties)).toEqual(plainTies(expected.ties));
    expect(cellMarks(found, true)).toEqual(cellMarks(expected, true));
  },
);

test.for([...INDEXED, ...APPENDED])(
  'levels and a grid beside them keep their area in .%s',
  async (extension) => {
    const data = await loaded([...levels(), block(2, [3, 3], [4, 0])]);
    const measureOf = async (mesh) => (await integrate(mesh)).requireField('measure').values.get(0);
    const copy = await copyOf(data, extension);
    for (const each of [data, copy, appendPartitions(copy)])
      expect(await measureOf(each)).toBe(6 * 2);
  },
);

test('a .pvtu file gives grids again where some are levels', async () => {
  const kindsIn = async (domains) =>
    (await copyOf(await loaded(domains), 'pvtu')).partitions.map(({ cells }) => cells.kind);
  expect(await kindsIn([...levels(), block(2, [3, 3], [4, 0])])).toEqual(
    Array(3).fill('structured'),
  );
  expect(await kindsIn(pair())).toEqual(Array(2).fill('single-shape'));
});

test('sets keep their meaning where domains get other numbers, or a grid other axes', async () => {
  const data = await loaded(levels());
  const renumbered = data.partitions.map((each, n) =>
    each.with({ metadata: { name: 't', domainId: 7 - n } }),
  );
  const copy = await copyOf(new PartitionedDataSet(renumbered, { seams: 'join' }), 'root');
  expect(copy.partitions.map(({ ties }) => plainTies(ties))).toEqual(
    data.partitions.map(({ ties }) => plainTies(ties)),
  );

  const [coarse, fine] = data;
  const [set] = coarse.ties.nesting;
  const windows = [
    { ...set.windows[0], origin: [0, 1, 0], dimensions: [1, 2, 1], ratio: [1, 2, 2] },
  ];
  const upright = uniformGrid({ dimensions: [1, 5, 3] }).with({
    ties: { id: 0, nesting: [{ ...set, windows }] },
  });
  const [back] = await copyOf(new PartitionedDataSet([upright, fine], { seams: 'join' }), 'root');
  expect([...cellMarks(back, true)]).toEqual([0, 8, 8, 0, 0, 0, 0, 0]);
});

test('the lines and triangles that Blueprint splits a cell into share its amount', async () => {
  const data = unstructuredMesh({
    points: [0, 0, 0, 1, 0, 0, 0, 1, 0, 4, 0, 0, 3, 1, 0],
    shapes: [Shape.polyLine, Shape.triangleStrip, Shape.triangle],
    offsets: [0, 3, 7, 10],
    connectivity: [0, 1, 3, 0, 1, 2, 4, 0, 1, 2],
    fields: [cellField('mass', Int32Array.of(2, 8, 5), { volumeDependent: true })],
  });
  expect([...(await copyOf(data, 'root')).requireField('mass').values]).toEqual([
    0.5, 1.5, 2, 6, 5,
  ]);
});

describe('what Meshwright adds to a VTK file', () => {
  const edited = async (path, edit) => {
    const store = memoryStore();
    await write(await loaded(pair()), path, { store, ascii: true });
    store.files.set(path, new TextEncoder().encode(edit(textOf(store, path))));
    return readDataSet(path, { store });
  };

  test('is nothing for a data set alone, even one with a name', async () => {
    const store = memoryStore();
    for (const extension of ['vti', 'vtk', 'vtm', 'pvtu'])
      await write(uniformGrid({ dimensions: [2], metadata: { name: 'a' } }), `a.${extension}`, {
        store,
      });
    expect(
      [...store.files.keys()].filter((path) => /Meshwright[A-Z]/.test(textOf(store, path))),
    ).toEqual([]);
  });

  test('is passed over where another program has handed it on to a different mesh', async () => {
    const data = await edited('a.vtu', (text) =>
      text.replace('points&quot;,24', 'points&quot;,25'),
    );
    expect(data.ties).toBeUndefined();
  });

  test.for([
    ['runs&quot;,[0,2', 'runs&quot;,[0,3', 'labels below 4 for 24 points as ties/kinds/runs'],
    ['piece&quot;,1', 'piece&quot;,2', 'pieces below 2 as ties/kinds/table'],
    ['block&quot;,0', 'block&quot;,0.5', 'a whole number as partition/ties/pieces/0/block'],
    ['Ties="[', 'Ties="', 'JSON as partition'],
  ])('is refused if %s is spoilt', async ([from, to, problem]) => {
    await expect(edited('a.vtu', (text) => text.replace(from, to))).rejects.toThrow(
      new RegExp(`a.vtu: line \\d+: Expected ${problem}`),
    );
  });

  test('goes into the field data if it is long', async () => {
    const ids = Int32Array.from({ length: 20_000 }, (_, n) => 2 * n);
    const groups = [{ name: 'g', neighbors: Int32Array.of(1), ids, windows: [] }];
    const ties = { id: 0, adjacency: [{ name: 'a', topology: 't', association: 'point', groups }] };
    const long = uniformGrid({ dimensions: [40_000] }).with({ ties });
    const store = memoryStore();
    await write(new PartitionedDataSet([long, uniformGrid({ dimensions: [2] })]), 'a.vtm', {
      store,
    });
    expect(textOf(store, 'a_vtm/0.vti')).toContain('Name="MeshwrightTies"');
    const [back] = await read('a.vtm', { store, fields: [] });
    expect([plainTies(back.ties), back.fields]).toEqual([plainTies(ties), []]);
  });

  test('gives way to the name that an index gives', async () => {
    const store = memoryStore({
      'a.vtm': new TextEncoder().encode(
        '<VTKFile><vtkMultiBlockDataSet><DataSet name="wing" file="a.vtu"/></vtkMultiBlockDataSet></VTKFile>',
      ),
    });
    await write(await loaded(pair()), 'a.vtu', { store });
    expect((await read('a.vtm', { store })).partitions[0].metadata.name).toBe('wing');
  });
});

test(
  'damage to the entries that Meshwright adds gives typed errors only',
  { timeout: 0 },
  async () => {
    const store = memoryStore();
    for (const [name, domains] of Object.entries({ pair, levels })) {
      const data = await loaded(domains());
      await write(data, `${name}.vtu`, { store, ascii: true });
      await write(appendPartitions(data), `${name}.yaml`, { store });
    }
    await write(await threeBlocks('blocks'), 'blocks.vti', { store, ascii: true });
    const { findings, refused } = await fuzz({
      seeds: Object.fromEntries(store.files),
      read: (bytes, name) => readDataSet(name, { store: memoryStore({ [name]: bytes }) }),
      cases: 400,
    });
    expect(findings).toEqual([]);
    expect(refused).toBeGreaterThan(0);
  },
);
