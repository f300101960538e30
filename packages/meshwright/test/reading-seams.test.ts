import { GLOBAL_IDS } from '@meshwright/dataset/internal';
import { describe, expect, test } from 'vitest';
import {
  cellField,
  convert,
  memoryStore,
  pointField,
  read,
  readDataSet,
  readListing,
  readStream,
  uniformGrid,
  verify,
  write,
} from '../src/node.js';
import { block, levels, pair, sharing, storeOf } from './file-seams.js';
import { onRanks } from './streams.js';

const readRun = (domains, options) => read('run.json', { store: storeOf(domains), ...options });
const namesIn = ({ fields }) => fields.map(({ name }) => name).sort();

describe('Blueprint domains', () => {
  test('are one mesh, with a time, unless the caller says otherwise', async () => {
    const whole = { seams: 'join', time: 0.5, cycle: 7 };
    expect(await readRun(pair())).toMatchObject(whole);
    expect(await readListing('run.json', { store: storeOf(pair()) })).toMatchObject(whole);
    expect((await readRun(pair(), { seams: 'keep' })).seams).toBe('keep');
    await expect(readRun(pair(), { seams: 'weld' })).rejects.toThrow('"join" or "keep"');
    const { ties } = await readDataSet('run.json', { store: storeOf(pair()) });
    expect(ties.pieces).toMatchObject([0, 1].map((id) => ({ id, block: 0 })));
  });

  test('have their ids, sets, first indices and amounts', async () => {
    const domains = pair();
    domains[0].topologies.t.elements = { origin: { i0: -2, j0: 1 } };
    domains[1].topologies.t.elements = { origin: { i: 0, j: 1 } };
    domains[1].fields.one.volume_dependent = 'true';
    const [left, right] = await readRun(domains);
    expect(left.ties.firstIndex).toEqual([-2, 1, 0]);
    const group = { name: 'g0', neighbors: Int32Array.of(0), ids: Int32Array.of(0, 3, 6, 9) };
    expect(right.ties).toEqual({
      id: 1,
      firstIndex: [0, 1, 0],
      adjacency: [
        { name: 'a', topology: 't', association: 'point', groups: [{ ...group, windows: [] }] },
      ],
    });
    expect([left, right].map((each) => each.field('one').volumeDependent)).toEqual([
      undefined,
      true,
    ]);
    const [coarse] = await readRun(levels());
    expect(coarse.ties.nesting[0].windows).toEqual([
      {
        name: 'w',
        domainId: 1,
        relation: 'child',
        origin: [1, 0],
        dimensions: [2, 1],
        ratio: [2, 2],
      },
    ]);
  });

  test('of a strided grid number shared points within its block', async () => {
    const [left, right] = pair();
    left.coordsets.c = { type: 'uniform', dims: { i: 4, j: 4 }, origin: { x: -1, y: 0 } };
    const dims = { i: 2, j: 3, offsets: [1, 0], strides: [1, 4] };
    left.topologies.t = { type: 'structured', coordset: 'c', elements: { dims } };
    const [{ ties }] = await readRun([sharing(left, [1, 3, 7, 11, 15]), right]);
    expect([...ties.adjacency[0].groups[0].ids]).toEqual([2, 5, 8, 11]);
  });

  test("have their children's ids put right where Conduit's example miscounts them", async () => {
    const domains = levels();
    const [coarse, fine] = domains.map(({ nestsets }) => nestsets.n);
    coarse.windows = { window_0_2: { ...coarse.windows.w, domain_id: 2 } };
    fine.windows = { window_2_0: fine.windows.w };
    const [data, store] = [await readRun(domains), memoryStore()];
    await write(data, 'copy.root', { store });
    for (const [{ ties }] of [data, await read('copy.root', { store })])
      expect(ties.nesting[0].windows[0].domainId).toBe(1);
  });

  test.for([pair, levels])('name only those that are read with them (%#)', async (domains) => {
    const store = storeOf(domains());
    await convert('run.json', 'first.root', { store, domains: [0] });
    await convert('run.json', 'all.root', { store });
    for (const [path, options] of [
      ['run.json', { domains: [0] }],
      ['first.root'],
      ['all/domain_000000.hdf5'],
    ]) {
      expect((await read(path, { store, ...options })).partitions[0].ties).toEqual({ id: 0 });
    }
  });
});

describe('sets that contradict the mesh', () => {
  const group = (domains, n) => domains[n].adjsets.a.groups.g0;
  const window = (domains, n) => domains[n].nestsets.n.windows.w;
  const [GROUP, WINDOW] = [
    'domain_000000/adjsets/a/groups/g0',
    'domain_000000/nestsets/n/windows/w',
  ];
  const cases = [
    ['an id out of range', pair, (d) => (group(d, 0).values[0] = 12), `${GROUP}/values: Entry 0`],
    [
      'no such neighbour',
      pair,
      (d) => group(d, 0).neighbors.push(5),
      `${GROUP}: There is no domain 5`,
    ],
    ['no answer', pair, (d) => delete d[1].adjsets, `${GROUP}: Domain 1 is a neighbour`],
    ['a shorter list', pair, (d) => group(d, 1).values.pop(), `${GROUP}: Domain 0 lists 4 points`],
    [
      'a point elsewhere',
      pair,
      (d) => (group(d, 0).values[3] = 10),
      `${GROUP}: Domain 0 shares its point at (1, 3, 0)`,
    ],
    [
      'windows of other sizes',
      pair,
      (d) => (group(d, 0).windows = { w0: { dims: { i: 1, j: 4 } }, w1: { dims: { i: 1, j: 3 } } }),
      `${GROUP}: The windows w0 and w1`,
    ],
    ['a window outside', levels, (d) => (window(d, 0).dims.i = 4), `${WINDOW}/dims/i: The window`],
    ['a ratio of 0', levels, (d) => (window(d, 0).ratio.j = 0), `${WINDOW}/ratio/j: Expected 1`],
    [
      'no such level',
      levels,
      (d) => (window(d, 0).domain_id = 2),
      `${WINDOW}: There is no domain 2`,
    ],
    [
      'two children',
      levels,
      (d) => (window(d, 1).domain_type = 'child'),
      `${WINDOW}: Domain 1 is a child`,
    ],
    [
      'a wrong ratio',
      levels,
      (d) => (window(d, 0).ratio.i = 3),
      `${WINDOW}: The window has 2 × 1 × 1 cells`,
    ],
    [
      'a window elsewhere',
      levels,
      (d) => (window(d, 0).origin.i = 2),
      `${WINDOW}: The window reaches from (2, 0, 0)`,
    ],
  ];

  test.for(cases)('%s is refused with its path', async ([, make, spoil, message]) => {
    const domains = make();
    spoil(domains);
    await expect(readRun(domains)).rejects.toThrow(message);
    await expect(readRun(domains)).rejects.toThrow('set seams to "keep"');
    expect((await readRun(domains, { seams: 'keep' })).partitions).toHaveLength(2);
  });

  test('are what verify reports', async () => {
    const domains = pair();
    group(domains, 0).values[3] = 10;
    const { problems } = await verify('run.json', { store: storeOf(domains) });
    expect(problems[0]).toMatchObject({ severity: 'error', path: GROUP });
  });

  test('are found where each rank reads one of the domains', async () => {
    const domains = pair();
    group(domains, 1).values.pop();
    const store = storeOf(domains);
    const collect = async (communicator) =>
      (await readStream('run.json', { store, communicator })).collect();
    await expect(onRanks(2, collect)).rejects.toThrow('lists 4 points');
  });

  const [left, right] = [block(0, [3, 4], [0, 0]), block(1, [4, 4], [2, 0])];
  const ghosts = { association: 'element', topology: 't', values: [1, 0, 0, 0, 1, 0, 0, 0] };
  test.for([
    ['lists in other orders', [sharing(left, [1, 11, 2, 8, 5]), sharing(right, [0, 0, 4, 8, 12])]],
    ['the ends of a period', [sharing(left, [1, 0, 3, 6, 9]), sharing(right, [0, 3, 7, 11, 15])]],
    ['a quarter turn', [sharing(left, [1, 0, 3, 6, 9]), sharing(right, [0, 12, 13, 14, 15])]],
    [
      'a seam and a period in one group',
      [sharing(left, [1, 2, 5, 0, 3]), sharing(right, [0, 0, 4, 3, 7])],
    ],
    ['a domain that meets itself', [sharing(left, [0, 0, 2]), right]],
    ['a group with no points', [sharing(left, [1]), right]],
    [
      'a window that reaches into ghosts',
      levels().map((domain, n) =>
        n ? { ...domain, fields: { ascent_ghosts: ghosts }, nestsets: {} } : domain,
      ),
    ],
  ])('do not include %s', async ([, domains]) => {
    expect((await readRun(domains)).partitions).toHaveLength(2);
  });
});

describe('VTK files', () => {
  const bytes = (type, content, attributes = '') =>
    new TextEncoder().encode(
      `<VTKFile type="${type}"><${type} ${attributes}>${content}</${type}></VTKFile>`,
    );
  const image = (extent) =>
    bytes('ImageData', `<Piece Extent="${extent}"/>`, `WholeExtent="${extent}"`);
  const entries = (...files) => files.map((file) => `<DataSet file="${file}"/>`).join('');
  const blocks = (content) => bytes('vtkMultiBlockDataSet', content);
  const store = memoryStore({
    'a.vti': image('0 1 0 1 0 0'),
    'b.vti': image('1 2 0 1 0 0'),
    'both.vti': bytes(
      'ImageData',
      '<Piece Extent="0 1 0 1 0 0"/><Piece Extent="1 2 0 1 0 0"/>',
      'WholeExtent="0 2 0 1 0 0"',
    ),
    'both.pvti': bytes(
      'PImageData',
      '<Piece Source="a.vti"/><Piece Source="b.vti"/>',
      'WholeExtent="0 2 0 1 0 0"',
    ),
    'apart.vtm': blocks(entries('a.vti', 'b.vti')),
    'apart.pvd': bytes('Collection', entries('a.vti', 'b.vti')),
    'only.vtm': blocks(entries('both.pvti')),
    'only.pvd': bytes('Collection', entries('apart.vtm')),
    'pieces.vtm': blocks(`<Piece>${entries('a.vti', 'b.vti')}</Piece>`),
    'mixed.vtm': blocks(
      `${entries('both.pvti', 'a.vti')}<Piece>${entries('a.vti', 'b.vti')}</Piece>`,
    ),
    'extent.vtk': new TextEncoder().encode(
      '# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nEXTENT 4 5 0 1 0 0\n',
    ),
  });

  test.for(
    Object.entries({
      'a.vti': 'join',
      'extent.vtk': 'join',
      'both.vti': 'join',
      'both.pvti': 'join',
      'apart.vtm': undefined,
      'apart.pvd': undefined,
      'only.vtm': 'join',
      'only.pvd': undefined,
      'pieces.vtm': 'join',
      'mixed.vtm': 'blocks',
    }),
  )('%s has the seams %s', async ([path, seams]) => {
    expect((await read(path, { store })).seams).toBe(seams);
    for (const each of ['join', 'keep'])
      expect((await read(path, { store, seams: each })).seams).toBe(each);
  });

  test('number the blocks that have pieces', async () => {
    const { partitions } = await read('mixed.vtm', { store });
    expect(partitions.map(({ ties }) => ties.block)).toEqual([0, 0, 1, 2, 2]);
  });

  test('give the place of a grid in a larger one', async () => {
    const firstIn = async (path) =>
      (await read(path, { store })).partitions.map(({ ties }) => ties?.firstIndex?.[0]);
    const found = await Promise.all(
      ['apart.vtm', 'both.vti', 'both.pvti', 'extent.vtk'].map(firstIn),
    );
    expect(found).toEqual([[undefined, 1], [0, 1], [0, 1], [4]]);
  });
});

test.for(['m.root', 'm.vtk', 'm.pvtu'])(
  '%s gives ghosts unasked, and global ids by a marker',
  async (path) => {
    const fields = [
      pointField('a', [1, 2, 3]),
      pointField('b', [1, 2, 3]),
      pointField('n', Int32Array.of(7, 8, 9), { role: 'global-ids' }),
      cellField('vtkGhostType', Uint8Array.of(0, 1), { role: 'ghosts' }),
      cellField('avtGhostZones', Uint8Array.of(0, 1)),
    ];
    const [store, ghosts] = [memoryStore(), ['avtGhostZones', 'vtkGhostType']];
    await write(uniformGrid({ dimensions: [3], fields }), path, { store });
    expect(namesIn(await readDataSet(path, { store, fields: ['a'] }))).toEqual(['a', ...ghosts]);
    const namesFor = async (needed) => {
      const listing = await readListing(path, { store });
      const names = namesIn(await listing.partitions(needed)[0].load());
      await listing.verify(new Set(names), needed);
      await listing.close();
      return names;
    };
    expect(await namesFor(new Set([GLOBAL_IDS]))).toEqual([ghosts[0], 'n', ghosts[1]]);
    await write(uniformGrid({ dimensions: [3], fields: fields.slice(0, 2) }), path, { store });
    expect(await namesFor(new Set([GLOBAL_IDS, 'b']))).toEqual(['b']);
  },
);
