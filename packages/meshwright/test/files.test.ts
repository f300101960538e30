import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { wrapArray } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import {
  cellField,
  PartitionedDataSet,
  pointField,
  uniformGrid,
  unstructuredMesh,
} from '@meshwright/dataset';
import { memoryStore } from '@meshwright/io';
import { LogLevel, standardSink } from '@meshwright/log';
import { temporaryFolder } from '@meshwright/testing';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { checkOutput, read, readDataSet, write } from '../src/files/node.js';

standardSink.level = LogLevel.OFF;

const PROTOCOLS = ['hdf5', 'json', 'yaml'];

function run(ids = [0, 1, 2, 3, 4]) {
  return new PartitionedDataSet(
    ids.map((domainId) =>
      uniformGrid({
        dimensions: [2, 2],
        origin: [domainId, 0],
        fields: [cellField('pressure', [domainId + 0.5]), pointField('heat', [1, 2, 3, 4])],
        metadata: { name: 'plate', domainId, cycle: 7, time: 0.25 },
      }),
    ),
  );
}

function plain({ partitions }) {
  return partitions.map(({ points, cellCount, fields, metadata }) => ({
    points: [...points],
    cellCount,
    fields: fields.map(({ name, association, values }) => [name, association, [...values]]),
    metadata,
  }));
}

async function stored(data, path, options = {}) {
  const store = memoryStore();
  await write(data, path, { store, ...options });
  return store;
}

/** A JSON run of two domains whose root has been edited. */
async function withRoot(rootPath, edit, dataFolder = 'run') {
  const { files } = await stored(run([0, 1]), 'run.root', { protocol: 'json' });
  const root = JSON.parse(Buffer.from(files.get('run.root')).toString());
  delete root.blueprint_index.mesh.state.partition_pattern;
  edit(root);
  return memoryStore({
    [rootPath]: JSON.stringify(root),
    [`${dataFolder}/domain_000000.json`]: files.get('run/domain_000000.json'),
    [`${dataFolder}/domain_000001.json`]: files.get('run/domain_000001.json'),
  });
}

describe.each(PROTOCOLS)('%s', (protocol) => {
  test.each([
    [[0], undefined, []],
    [[9], undefined, []],
    [[0, 1], undefined, ['domain_000000', 'domain_000001']],
    [[7, 3], 5, ['domain_000007', 'domain_000003']],
    [[0, 1, 2, 3, 4], 3, ['file_000000', 'file_000001', 'file_000002']],
    [[0, 2, 8], 1, ['file_000000']],
  ])('domains %j in %s files read back', async (ids, files, names) => {
    const store = await stored(run(ids), 'out/run.root', { protocol, files });
    const paths = [...names.map((name) => `out/run/${name}.${protocol}`), 'out/run.root'];
    expect([...store.files.keys()]).toEqual(paths);
    expect(plain(await read('out/run.root', { store }))).toEqual(plain(run(ids)));
  });

  test('an extension of its own gives one file, which may be renamed to anything', async () => {
    const folder = temporaryFolder();
    await write(run(), join(folder, `run.${protocol.toUpperCase()}`));
    expect(readdirSync(folder)).toHaveLength(1);
    renameSync(join(folder, readdirSync(folder)[0]), join(folder, 'größe 2.dat'));
    expect(plain(await read(join(folder, 'größe 2.dat')))).toEqual(plain(run()));
  });

  test('the name of the root may look like a pattern', async () => {
    const path = '5%d {x} 12:30.root';
    const store = await stored(run(), path, { protocol });
    expect(plain(await read(path, { store }))).toEqual(plain(run()));
  });

  test('any names and numbers read back exactly', async () => {
    const numbers = fc.oneof(
      fc.float64Array({ minLength: 2, maxLength: 2 }),
      fc.float32Array({ minLength: 2, maxLength: 2 }),
      fc.bigInt64Array({ minLength: 2, maxLength: 2 }),
      fc.bigUint64Array({ minLength: 2, maxLength: 2 }),
    );
    const anyText = fc.string({ unit: 'binary' }).filter((text) => !text.includes('\0'));
    const name = fc.oneof(fc.string(), anyText, fc.constantFrom('nan', '1'));
    const entries = fc.uniqueArray(fc.tuple(name, numbers), { selector: ([key]) => key });
    const exactly = ({ name, values }) => [
      name,
      [...values].map((value) => (values.type.isFloat ? value : BigInt(value))),
    ];
    const property = fc.asyncProperty(entries, async (named) => {
      const fields = named.map(([key, values]) => pointField(key, values));
      const store = await stored(uniformGrid({ dimensions: [2], fields }), 'a.root', { protocol });
      const copy = await readDataSet('a.root', { store });
      expect(copy.fields.map(exactly)).toEqual(fields.map(exactly));
    });
    await fc.assert(property, { numRuns: 40 });
  });

  test('empty partitions, and no partitions, read back', async () => {
    const triangles = (count) =>
      unstructuredMesh({
        points: new Float32Array(9 * count).fill(1),
        shape: Shape.triangle,
        connectivity: [0, 1, 2].slice(0, 3 * count),
        fields: [cellField('flow', wrapArray(new Float32Array(2 * count), 2))],
      });
    const data = new PartitionedDataSet([triangles(0), triangles(1)]);
    const copy = await read('a.root', { store: await stored(data, 'a.root', { protocol }) });
    expect(plain(copy)).toMatchObject(plain(data));
    const store = await stored(new PartitionedDataSet([]), 'a.root', { protocol });
    expect((await read('a.root', { store })).pointCount).toBe(0);
  });

  test('a file that is cut off or damaged anywhere gives a mesh or a typed error', async () => {
    const bytes = (await stored(run([0]), 'a.root', { protocol })).files.get('a.root');
    let refused = 0;
    const step = Math.ceil(bytes.length / 100);
    for (let at = 0; at < bytes.length; at += step) {
      for (const damaged of [bytes.subarray(0, at), bytes.with(at, bytes[at] ^ 0x15)]) {
        await read('a.root', { store: memoryStore({ 'a.root': damaged }) }).catch((error) => {
          expect(error, String(error.stack)).toMatchObject({ kind: 'meshwright-error' });
          expect(error.message).toContain('a.root');
          refused++;
        });
      }
    }
    expect(refused).toBeGreaterThan(bytes.length / step / 2);
  });
});

describe('choosing what to read', () => {
  test('opens only the files of the chosen domains', async () => {
    const { files } = await stored(run([0, 4, 9]), 'run.root');
    const kept = [...files].filter(([path]) => !path.includes('000000'));
    const store = memoryStore(Object.fromEntries(kept));
    const data = await readDataSet('run.root', { store, domains: [4, 9], fields: ['pressure'] });
    expect(data.fields.map(({ values }) => [...values])).toEqual([[4.5, 9.5]]);
    await expect(read('run.root', { store })).rejects.toThrow(
      'run.root: The index names run/domain_000000.hdf5, but there is no such file.',
    );
  });

  test('a data file can be read without its root', async () => {
    const store = await stored(run(), 'run.root', { files: 2 });
    expect(plain(await read('run/file_000001.hdf5', { store }))).toEqual(plain(run([3, 4])));
  });

  test.each([
    [{ fields: ['presure'] }, 'DataError', 'no field "presure". Did you mean "pressure"?'],
    [{ topology: 'Plate' }, 'DataError', 'no topology "Plate". Did you mean "plate"?'],
    [{ mesh: 'other' }, 'DataError', 'no mesh "other". Choose from "mesh".'],
    [{ domains: [5] }, 'DataError', 'no domain 5. The ids are 0, 1, 2, 3, 4.'],
    [{ field: ['heat'] }, 'OptionError', 'no option "field". Did you mean "fields"?'],
    [{ fields: 'heat' }, 'OptionError', 'takes a list of names'],
    [{ signal: AbortSignal.abort() }, 'AbortError', 'abort'],
  ])('%j is refused', async (options, name, message) => {
    const store = await stored(run(), 'run.root');
    await expect(read('run.root', { store, ...options })).rejects.toMatchObject({
      name,
      message: expect.stringContaining(message),
    });
  });
});

describe('an index', () => {
  test("may give paths from its writer's working directory", async () => {
    const pattern = '/scratch/results/run/domain_%06d.json';
    const store = await withRoot('run.root', (root) => (root.file_pattern = pattern));
    expect((await read('run.root', { store })).cellCount).toBe(2);
  });

  test.each(['../data/', 'a/../../data/', '/data/'])('reaches %s only if allowed', async (to) => {
    const edit = (root) => (root.file_pattern = `${to}domain_%06d.json`);
    const store = await withRoot('/in/run.root', edit, '/data');
    await expect(read('/in/run.root', { store })).rejects.toThrow(/outside its own folder/);
    expect((await read('/in/run.root', { store, allowOutsideFiles: true })).cellCount).toBe(2);
  });

  test.each([
    [(root) => (root.protocol.name = 'silo'), /"silo" is not supported/],
    [(root) => (root.tree_pattern = 'part_%d'), /000000.json: part_0: Expected domain 0/],
    [(root) => (root.file_pattern = 'run/domain_000000.json'), /gives them one place/],
    [(root) => (root.blueprint_index.mesh.state.number_of_domains = 1e9), /at most 10000000/],
    [(root) => (root.blueprint_index.mesh.state.partition_pattern = '{rank}'), /entry for {rank}/],
  ])('with fault %# is refused', async (edit, message) => {
    const store = await withRoot('run.root', edit);
    await expect(read('run.root', { store })).rejects.toThrow(message);
  });
});

describe('formats', () => {
  const vtk = '# vtk DataFile Version 3.0\nt\nASCII\nDATASET POLYDATA\nPOINTS 1 float\n1 2 3\n';

  test.each(['a.VTK', 'a.vtk.0007'])('%s is read as legacy VTK', async (path) => {
    const data = await readDataSet(path, { store: memoryStore({ [path]: vtk }) });
    expect([...data.points]).toEqual([[1, 2, 3]]);
  });

  test.each([
    ['a.vtu', 'UnstructuredGrid'],
    ['a.VTP', 'PolyData'],
  ])('%s is written as VTK XML', async (path, type) => {
    const { files } = await stored(run(), path);
    expect(Buffer.from(files.get(path)).toString()).toContain(`<VTKFile type="${type}"`);
  });

  test.each([
    ['', /The file is empty/],
    ['just some notes', /neither blueprint_index nor coordsets/],
    ['root\0\0\0\x01', /content is none of these/],
  ])('%j is no mesh', async (content, message) => {
    const store = memoryStore({ 'a.root': content });
    await expect(read('a.root', { store })).rejects.toThrow(message);
  });

  test('a mistaken output is refused before any work', async () => {
    await expect(checkOutput('a.stl')).rejects.toThrow(/Cannot write .stl files. .*\.vtp/);
    await expect(checkOutput('a.b/c')).rejects.toMatchObject({ name: 'OptionError' });
    await expect(checkOutput('a.root', { protocol: 'hdf' })).rejects.toThrow(/mean "hdf5"/);
    await expect(checkOutput('a.root', { files: 0 })).rejects.toThrow(/1 or more/);
    await expect(checkOutput('a.Vtp')).resolves.toBeUndefined();
  });

  test('without a file system, a store is needed', async () => {
    vi.resetModules();
    const portable = await import('../src/files/index.js');
    await expect(portable.read('a.root')).rejects.toThrow(/give a store/);
  });
});
