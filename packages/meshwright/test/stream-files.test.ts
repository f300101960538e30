import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { describe, expect, test } from 'vitest';
import {
  cellField,
  clip,
  contour,
  convert,
  dataStream,
  histogram,
  integrate,
  memoryStore,
  PartitionedDataSet,
  pointField,
  read,
  readStream,
  readTree,
  slice,
  threshold,
  treeAt,
  uniformGrid,
  write,
} from '../src/node.js';
import { contentOf, onRanks } from './streams.js';

/** Unit cubes in a row along x. The point field `x` is that coordinate, and the cell field `n` counts them. */
function row(count = 6, change = (data) => data) {
  const cube = (n) =>
    uniformGrid({
      dimensions: [2, 2, 2],
      origin: [n, 0, 0],
      fields: [
        pointField(
          'x',
          Array.from({ length: 8 }, (_, p) => n + (p % 2)),
        ),
        cellField('n', [n]),
      ],
    }).with({ metadata: { name: 'mesh', domainId: n } });
  return new PartitionedDataSet(Array.from({ length: count }, (_, n) => change(cube(n), n)));
}

/** A store with `data` as `in.root`, and the numbers of the domains whose files have been opened. */
async function watched(data = row(), options = {}) {
  const [inner, opened] = [memoryStore(), new Set()];
  await write(data, 'in.root', { store: inner, ...options });
  const open = (path) => {
    if (/in\/domain_/.test(path)) opened.add(Number(/\d{6}/.exec(path)[0]));
    return inner.open(path);
  };
  return { store: { ...inner, open }, opened };
}

describe('the index', () => {
  test.for(['hdf5', 'json', 'yaml'])(
    "holds each domain's bounds and ranges in %s",
    async (protocol) => {
      const { store } = await watched(row(2), { protocol });
      const entries = treeAt(
        await readTree('in.root', { store }),
        'blueprint_index/mesh/state/meshwright',
      );
      const at = (path) => Array.from(treeAt(entries, path), Number);
      expect(at('bounds/mesh')).toEqual([0, 1, 0, 1, 0, 1, 1, 2, 0, 1, 0, 1]);
      expect([at('ranges/x'), at('ranges/n')]).toEqual([
        [0, 1, 1, 2],
        [0, 0, 1, 1],
      ]);
    },
  );

  const along = { normal: [1, 0, 0] };
  test.for([
    ['contour', (data) => contour(data, { field: 'x', values: [1.5, 4] }), [1, 3, 4]],
    ['slice', (data) => slice(data, { origin: [2.5, 0, 0], ...along }), [2]],
    ['clip by a plane', (data) => clip(data, { origin: [4.5, 0, 0], ...along }), [4, 5]],
    ['clip by a field', (data) => clip(data, { field: 'x', value: 0.5, invert: true }), [0]],
    ['threshold', (data) => threshold(data, { field: 'n', min: 2, max: 3 }), [2, 3]],
    [
      'two cuts',
      async (data) =>
        contour(await clip(data, { origin: [2.5, 0, 0], ...along }), {
          field: 'x',
          values: [0.5, 3.5],
        }),
      [3],
    ],
    ['a cut of nothing', (data) => contour(data, { field: 'x', values: 99 }), []],
  ])('lets %s skip domains unread', async ([, cut, needed]) => {
    const { store, opened } = await watched();
    const result = await (await cut(await readStream('in.root', { store }))).collect();
    expect([...opened].sort()).toEqual(needed);
    expect(contentOf(result)).toEqual(contentOf(await cut(await read('in.root', { store }))));
  });

  test('counts infinite values, and says nothing of a field that a domain lacks', async () => {
    const wild = (data, n) =>
      n === 1
        ? data.withField(pointField('x', [0, Infinity, 0, 0, 0, 0, 0, NaN]))
        : n === 2
          ? data.with({ fields: [] })
          : data;
    const { store, opened } = await watched(row(4, wild), { protocol: 'json' });
    await (
      await contour(await readStream('in.root', { store }), { field: 'x', values: 1e300 })
    ).collect();
    expect([...opened].sort()).toEqual([1, 2]);
  });

  test('is made anew for a copy of some domains', async () => {
    const { store } = await watched();
    for (const domains of [[1, 4, 5], [4]]) {
      await convert('in.root', 'part.root', { store, domains });
      const cut = await contour(await readStream('part.root', { store }), {
        field: 'x',
        values: 4.5,
      });
      expect((await cut.collect()).partitions.map(({ metadata }) => metadata.domainId)).toEqual([
        4,
      ]);
    }
  });
});

describe.for(['in.root', 'in.pvtu'])('only the fields that are needed are read from %s', (path) => {
  async function fieldsRead(work) {
    const [store, names] = [memoryStore(), new Set()];
    const marked = (data, n) =>
      data.withField(cellField('mask', [Number(n === 0)], { role: 'ghosts' }));
    await write(row(3, marked), path, { store });
    const source = await readStream(path, { store });
    const result = await work(
      source.inspect(({ fields }) =>
        fields.forEach((field) => names.add(field.role ?? field.name)),
      ),
    );
    const data = await result.collect();
    return [[...names].sort(), data];
  }

  test('a reduction needs its field, and the ghosts', async () => {
    const [names, table] = await fieldsRead((data) => histogram(data, { field: 'n', bins: 1 }));
    expect([names, [...table.requireField('count').values]]).toEqual([['ghosts', 'n'], [2]]);
  });

  test('a mesh needs those that are passed on', async () => {
    const cut = { origin: [1.5, 0, 0], normal: [1, 0, 0] };
    expect((await fieldsRead((data) => slice(data, cut)))[0]).toEqual(['ghosts', 'n', 'x']);
    expect((await fieldsRead((data) => slice(data, { ...cut, fieldsToPass: ['x'] })))[0]).toEqual([
      'ghosts',
      'x',
    ]);
    const [names, table] = await fieldsRead(async (data) =>
      integrate(await clip(data, cut), { field: 'x' }),
    );
    expect(names).toEqual(['ghosts', 'x']);
    expect(table.requireField('x').values.get(0)).toBeCloseTo((3 ** 2 - 1.5 ** 2) / 2, 12);
  });
});

describe('writing', () => {
  const outputs = [
    ['out.root', {}],
    ['out.root', { files: 2 }],
    ['out.root', { files: 1, protocol: 'json' }],
    ['out.root', { protocol: 'yaml' }],
    ['out.root', { files: 4, protocol: 'conduit_bin' }],
    ['out.root', { rootOnly: true }],
    ...['pvtu', 'vtm', 'pvd', 'vtu', 'vtk', 'json'].map((extension) => [`out.${extension}`, {}]),
  ];
  const uneven = (data, n) =>
    n === 4 ? data.withField(cellField('rare', Int16Array.of(7))) : data;

  test.for(outputs)('%s %j is as from memory, on any number of ranks', async ([path, options]) => {
    const { store } = await watched(row(6, uneven));
    for (const min of [0, 3]) {
      const cut = (data) => threshold(data, { field: 'n', min });
      const kept = (await cut(await read('in.root', { store }))).partitions.filter(
        (each) => each.cellCount,
      );
      const whole = memoryStore();
      await write(new PartitionedDataSet(kept), path, { ...options, store: whole });
      for (const size of [1, 2, 8]) {
        const target = memoryStore();
        await onRanks(size, async (communicator) =>
          write(await cut(await readStream('in.root', { store, communicator })), path, {
            ...options,
            store: target,
          }),
        );
        expect(contentOf(await read(path, { store: target }))).toEqual(
          contentOf(await read(path, { store: whole })),
        );
      }
    }
  });

  test.for(['out.root', 'out.pvtp', 'out.vtm'])('%s can be empty', async (path) => {
    const { store } = await watched();
    await onRanks(2, async (communicator) => {
      const source = await readStream('in.root', { store, communicator });
      await write(await contour(source, { field: 'x', values: -1 }), path, { store });
    });
    expect((await read(path, { store })).cellCount).toBe(0);
  });

  test('a domain is written before more than two others have been read', async () => {
    const [{ partitions }, inner, events] = [row(9), memoryStore(), []];
    const load = (data, id) => ({ id, load: async () => (events.push(1), data) });
    async function* noted(files) {
      for await (const file of files) yield (events.push(-1), file);
    }
    const store = { ...inner, write: (files) => inner.write(noted(files)) };
    await write(
      dataStream(() => ({ partitions: () => partitions.map(load) })),
      'out.root',
      { store },
    );
    let held = 0;
    expect(Math.max(...events.map((change) => (held += change)))).toBe(2);
    expect((await read('out.root', { store })).cellCount).toBe(9);
  });

  test.for([1, 3])('a failure on one of %i ranks leaves the earlier output whole', async (size) => {
    const folder = temporaryFolder();
    const path = join(folder, 'out.root');
    await write(row(2), path);
    const before = readdirSync(folder, { recursive: true });
    const load = (data, id) => ({
      id,
      load: async () => (id === 4 ? Promise.reject(new Error('unreadable')) : data),
    });
    const list = () => ({ partitions: () => row().partitions.map(load) });
    await expect(
      onRanks(size, (communicator) => write(dataStream(list, { communicator }), path)),
    ).rejects.toThrow('unreadable');
    expect(readdirSync(folder, { recursive: true })).toEqual(before);
    expect(contentOf(await read(path))).toEqual(
      contentOf(row(2)).map((each) => expect.objectContaining({ points: each.points })),
    );
  });
});
