import { diffTrees, generateIndex, treeAt, treeFrom, withTreeAt } from '@meshwright/blueprint';
import { LogLevel, standardSink } from '@meshwright/log';
import { exampleDomains } from '@meshwright/sources';
import { describe, expect, test, vi } from 'vitest';
import {
  convert,
  memoryStore,
  openBlueprint,
  read,
  readTree,
  verify,
  write,
  writeDomains,
  writeTree,
} from '../src/files/index.js';
import { plate, solids } from './blueprint-domains.js';

standardSink.level = LogLevel.OFF;

const PROTOCOLS = ['hdf5', 'json', 'yaml', 'conduit_json', 'conduit_base64_json', 'conduit_bin'];
const plates = [0, 1].map((id) => treeFrom(plate(id)));
const differences = (a, b) => diffTrees(a, b, { ignoreTypes: true });

async function stored(domains, options = {}) {
  const store = memoryStore();
  await writeDomains(domains, 'run.root', { store, ...options });
  return store;
}

async function treesIn(store, path, name) {
  const file = await openBlueprint(path, { store });
  const mesh = file.mesh(name);
  const trees = await Promise.all(mesh.domainIds.map((id) => mesh.readTree(id)));
  await file.close();
  return trees;
}

describe('convert', () => {
  const layouts = [{}, { files: 1 }, { rootOnly: true }];

  test.each(PROTOCOLS.flatMap((protocol) => layouts.map((layout) => [protocol, layout])))(
    'to %s %j and on keeps every mesh and entry',
    async (protocol, layout) => {
      const wall = [withTreeAt(treeFrom(solids), 'state/domain_id', 7)];
      const store = await stored({ fluid: plates, wall }, { coordsetFields: true });
      const extras = {
        author: 'code',
        'blueprint_index/fluid/fields/flow/display_name': 'gas/flow',
        'blueprint_index/fluid/expressions/twice': '2 * flow',
      };
      const edit = async (path, entries) =>
        writeTree(
          Object.entries(entries).reduce(
            (tree, entry) => withTreeAt(tree, ...entry),
            await readTree(path, { store }),
          ),
          path,
          { store },
        );
      await edit('run.root', extras);
      await edit('run/domain_000001.hdf5', { timers: [1.5, 2] });

      await convert('run.root', 'copy.root', { store, protocol, ...layout, coordsetFields: true });
      await convert('copy.root', 'last.root', { store, coordsetFields: true });
      expect(differences(await treesIn(store, 'last.root', 'fluid'), plates)).toEqual([]);
      expect(differences(await treesIn(store, 'last.root', 'wall'), wall)).toEqual([]);
      expect(
        differences(
          await readTree('last.root', { store }),
          withTreeAt(
            withTreeAt(
              await readTree('run.root', { store }),
              'blueprint_index/fluid/state/partition_pattern',
              'last/domain_{domain:06d}.hdf5:/',
            ),
            'blueprint_index/wall/state/partition_pattern',
            'last/domain_{domain:06d}.hdf5:/',
          ),
        ),
      ).toEqual([]);
      expect([...treeAt(await readTree('last/domain_000001.hdf5', { store }), 'timers')]).toEqual([
        1.5, 2,
      ]);
      expect(await verify('copy.root', { store })).toEqual({ valid: true, problems: [] });
    },
  );

  test('gives Conduit a field for each topology in place of one on the coordset', async () => {
    const store = memoryStore();
    await writeTree(withTreeAt(treeFrom(solids), 'fields/mass/association', 'Elements'), 'a.yaml', {
      store,
    });
    await convert('a.yaml', 'b.json', { store });
    const { fields } = JSON.parse(Buffer.from(store.files.get('b.json')).toString()).mesh;
    expect(
      Object.entries(fields).map(([key, { topology, coordset, association }]) => [
        key,
        topology,
        coordset,
        association,
      ]),
    ).toEqual([
      ['heat', 'mixed', undefined, 'vertex'],
      ['mass', 'block', undefined, 'element'],
      ['heat_stream', 'stream', undefined, 'vertex'],
      ['heat_block', 'block', undefined, 'vertex'],
    ]);
    const [block] = (await read('b.json', { store, topology: 'block', fields: ['heat'] }))
      .partitions;
    expect([...block.field('heat').values]).toEqual([2, 3, 4, 5]);
  });

  test('parts a domain from the index that shares its top', async () => {
    const [store, { coordsets, topologies }] = [memoryStore(), solids];
    const domain = treeFrom({ state: { cycle: 2 }, coordsets, topologies });
    const index = {
      blueprint_index: { mesh: generateIndex([domain]) },
      protocol: { name: 'json' },
      file_pattern: 'a.json',
    };
    await writeTree({ ...Object.fromEntries(domain), ...index }, 'a.json', { store });
    await convert('a.json', 'b.json', { store });
    const copy = await readTree('b.json', { store });
    expect([differences(copy.get('mesh'), domain), copy.has('state')]).toEqual([[], false]);
  });

  test('takes only the chosen parts', async () => {
    const store = await stored(plates);
    await convert('run.root', 'part.json', { store, topology: 'edge', domains: [1] });
    const [tree, ...others] = await treesIn(store, 'part.json');
    expect([others, [...tree.keys()], [...tree.get('fields').keys()]]).toEqual([
      [],
      ['state', 'coordsets', 'topologies', 'fields', 'notes'],
      ['flow'],
    ]);
    await expect(convert('run.root', 'part.json', { store, fields: ['flo'] })).rejects.toThrow(
      /Did you mean "flow"/,
    );
  });

  test('makes no copy of what cannot be read', async () => {
    const store = memoryStore();
    await writeTree(
      withTreeAt(plates[0], 'topologies/edge/elements/connectivity', [0, 6]),
      'a.json',
      { store },
    );
    await expect(convert('a.json', 'b.root', { store })).rejects.toThrow(
      /a.json: topologies\/edge\/elements\/connectivity/,
    );
    expect([...store.files.keys()]).toEqual(['a.json']);
  });
});

describe('an open file', () => {
  test('answers from its index, and opens only the files that are asked for', async () => {
    const store = await stored(
      [0, 4, 9].map((id) => withTreeAt(plates[0], 'state/domain_id', id)),
      { protocol: 'json' },
    );
    const opened = vi.spyOn(store, 'open');
    const file = await openBlueprint('run.root', { store });
    const mesh = file.mesh();
    expect([file.meshes, mesh.domainIds, mesh.topologies, mesh.fields('edge')]).toEqual([
      ['mesh'],
      [0, 4, 9],
      ['grid', 'edge'],
      ['flow'],
    ]);
    const data = await mesh.readDomain(4, { fields: ['density', 'mix/air', 'gases/air/o2'] });
    expect(data.fields.map(({ name, values }) => [name, ...values])).toEqual([
      ['density', 7.5, 2.5],
      ['mix/air', 0, 0.75],
      ['gases/air/o2', NaN, 0.2],
    ]);
    for await (const { metadata } of mesh.readEach({ topology: 'edge', domains: [0, 9] }))
      if (metadata.domainId === 0) break;
    expect(opened.mock.calls.flat()).toEqual([
      'run.root',
      'run/domain_000004.json',
      'run/domain_000000.json',
    ]);
    await expect(mesh.read({ fields: ['mix/aire'] })).rejects.toThrow(/Did you mean "mix\/air"/);
    await file.close();
    await expect(mesh.readTree(0)).rejects.toThrow(/has been closed/);
  });

  test('a topology or a material may live on some domains only', async () => {
    const bare = ['topologies/edge', 'fields/flow', 'matsets/paint/volume_fractions/blue'].reduce(
      (tree, path) => withTreeAt(tree, path, undefined),
      plates[0],
    );
    const store = await stored([bare, plates[1]]);
    expect(
      (await read('run.root', { store, topology: 'edge' })).partitions.map(
        ({ metadata }) => metadata.domainId,
      ),
    ).toEqual([1]);
    const { partitions } = await read('run.root', { store, fields: ['paint/blue'] });
    expect(partitions.map((part) => [...part.field('paint/blue').values])).toEqual([
      [0, 0],
      [0, 1],
    ]);
  });
});

describe('verify', () => {
  test('goes on past a file that is missing or cut off', async () => {
    const { files } = await stored(
      [0, 1, 2].map((id) => withTreeAt(plates[0], 'state/domain_id', id)),
      { protocol: 'json' },
    );
    const store = memoryStore({
      'run.root': files.get('run.root'),
      'run/domain_000001.json': '{"mesh": ',
    });
    await writeTree(
      { mesh: withTreeAt(plates[0], 'fields/density/values', [1]) },
      'run/domain_000002.json',
      { store },
    );
    const errors = (await verify('run.root', { store })).problems.filter(
      ({ severity }) => severity === 'error',
    );
    expect(errors).toMatchObject([
      {
        file: 'run.root',
        message: expect.stringContaining('domain_000000.json, but there is no such file'),
      },
      { file: 'run/domain_000001.json', path: 'line 1' },
      { file: 'run/domain_000002.json', path: 'mesh/fields/density/values' },
    ]);
  });

  test('finds a neighbour that is not there', async () => {
    expect((await verify('run.root', { store: await stored([plates[0]]) })).problems).toMatchObject(
      [{ path: 'mesh/adjsets/shared/groups/g/neighbors', message: 'There is no domain 1.' }],
    );
  });

  test('comes before domains are written', async () => {
    await expect(stored([withTreeAt(plates[0], 'fields/density/values', [1])])).rejects.toThrow(
      /Domain 0 of "mesh": fields\/density\/values/,
    );
  });
});

test.each([
  [[0, 1], false],
  [[0, 5], true],
])('a YAML root of domains %j has no brace', async (ids, hasPattern) => {
  const domains = ids.map((id) =>
    withTreeAt(withTreeAt(plates[0], 'state/domain_id', id), 'empty', {}),
  );
  const store = await stored(domains, { protocol: 'yaml', rootOnly: true });
  const text = Buffer.from(store.files.get('run.root')).toString();
  expect(['{', 'partition_pattern', 'file_pattern'].map((part) => text.includes(part))).toEqual([
    false,
    hasPattern,
    !hasPattern,
  ]);
});

test.each([
  'points',
  'uniform',
  'rectilinear',
  'structured',
  'strided',
  'lines',
  'triangles',
  'quads',
  'polygons',
  'tetrahedra',
  'hexahedra',
  'wedges',
  'pyramids',
  'polyhedra',
  'mixed',
])('the %s example is valid Blueprint, and reads back', async (kind) => {
  const blocks = { lines: [2], triangles: [2, 1], quads: [2, 1], polygons: [2, 1] }[kind] ?? [
    2, 1, 1,
  ];
  const [store, data] = [
    memoryStore(),
    exampleDomains(kind, { blocks, divisions: blocks.map(() => 2) }),
  ];
  await write(data, 'a.root', { store });
  expect(await verify('a.root', { store })).toEqual({ valid: true, problems: [] });
  const plain = ({ partitions }) =>
    partitions.map(({ points, fields }) => [[...points], fields.map(({ values }) => [...values])]);
  expect(plain(await read('a.root', { store }))).toEqual(plain(data));
});
