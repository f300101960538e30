import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { convertMaterials, diffTrees, treeAt, treeToDataSet } from '@meshwright/blueprint';
import { boundsOf, fieldRange } from '@meshwright/dataset';
import { fileStore, memoryStore } from '@meshwright/io';
import { needCorpus } from '@meshwright/testing';
import { runInPage } from '@meshwright/testing/page';
import { expect, test } from 'vitest';
import {
  convert,
  openBlueprint,
  read,
  readContents,
  readTree,
  verify,
  write,
  writeDomains,
} from '../src/files/node.js';

const ASSOCIATIONS = { vertex: 'point', element: 'cell' };

function answers(context, ...folders) {
  return folders.flatMap((name) => {
    const folder = join(needCorpus(context), name);
    const expected = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
    return Object.entries(expected).map(([file, answer]) => [join(folder, file), answer]);
  });
}

function expectNear(actual, expected, label, scale = 1) {
  const tolerance = 1e-11 * Math.max(scale, Math.abs(expected));
  expect(Math.abs(actual - expected), label).toBeLessThanOrEqual(tolerance);
}

function expectAnswer(data, topology, answer, label) {
  const { points, cells, bounds } = answer.topologies[topology];
  expect([data.pointCount, data.cellCount], label).toEqual([points, cells]);
  expect(data.partitions.length, label).toBe(answer.domains);
  expect(data.partitions[0].coordinateSystem.axes, label).toEqual(Object.keys(bounds));
  Object.values(bounds).forEach(([min, max], axis) => {
    expectNear(boundsOf(data)[axis].min, min, label);
    expectNear(boundsOf(data)[axis].max, max, label);
  });

  const fields = Object.entries(answer.fields).filter(
    ([, field]) => (field.topology ?? topology) === topology,
  );
  const found = new Set(data.partitions.flatMap((part) => part.fields.map(({ name }) => name)));
  expect(found, label).toEqual(new Set(fields.map(([name]) => name)));
  for (const [name, expected] of fields) {
    const where = `${label}, field ${name}`;
    const parts = data.partitions.flatMap((part) => part.field(name) ?? []);
    const numbers = parts.flatMap(({ values }) => Array.from(values.toTypedArray(), Number));
    const [{ association, basis, values }] = parts;
    expect([association, basis, values.type.width, numbers.length], where).toEqual([
      ASSOCIATIONS[expected.association] ?? 'basis',
      expected.basis,
      expected.components,
      expected.count * expected.components,
    ]);
    const sum = numbers.reduce((a, b) => a + b, 0);
    expectNear(sum, expected.sum, where, numbers.length);
    expectNear(fieldRange(data, name).min, expected.min, where);
    expectNear(fieldRange(data, name).max, expected.max, where);
  }
}

test('every topology of every file has the counts, bounds and fields that Conduit gives', async (context) => {
  for (const [path, answer] of answers(context, 'blueprint', 'simulations')) {
    for (const topology of Object.keys(answer.topologies)) {
      const { data, topologies } = await readContents(path, { topology });
      expect(topologies, path).toEqual(Object.keys(answer.topologies));
      expectAnswer(data, topology, answer, `${path}, ${topology}`);
    }
  }
});

test.for(['hdf5', 'json', 'yaml'])(
  'they still have them after being written as %s',
  async (protocol, context) => {
    for (const [path, answer] of answers(context, 'blueprint', 'simulations')) {
      for (const topology of Object.keys(answer.topologies)) {
        const store = memoryStore();
        await write(await read(path, { topology }), 'copy.root', { store, protocol, files: 2 });
        expectAnswer(await read('copy.root', { store }), topology, answer, `${path}, ${topology}`);
      }
    }
  },
);

test('each invalid file is refused at the path of its fault', async (context) => {
  for (const [file, { path }] of answers(context, 'blueprint/invalid')) {
    await expect(read(file), file).rejects.toMatchObject({
      name: 'FormatError',
      place: { file, at: path },
    });
    const { valid, problems } = await verify(file);
    expect([valid, problems[0]], file).toMatchObject([false, { severity: 'error', path }]);
  }
});

test('a high-order run gives its volume mesh, and keeps its curved geometry', async (context) => {
  const path = join(needCorpus(context), 'simulations/laghos_tg.cycle_000350.root');
  const data = await read(path, { fields: ['density'], domains: [6, 2] });
  expect(data.partitions.map(({ metadata }) => metadata)).toMatchObject([
    { name: 'main', domainId: 2, cycle: 350, geometryField: 'mesh_nodes' },
    { name: 'main', domainId: 6, cycle: 350, geometryField: 'mesh_nodes' },
  ]);
  const names = data.partitions[0].fields.map(({ name }) => name);
  expect(names.sort()).toEqual(['density', 'mesh_nodes']);
});

test('every sound file passes verify', async (context) => {
  for (const [path] of answers(context, 'blueprint', 'simulations')) {
    const { problems } = await verify(path);
    const nearMisses = path.endsWith('strided_ghosts.yaml') ? ['fields/mass/association'] : [];
    expect(
      problems.map((problem) => problem.path),
      path,
    ).toEqual(nearMisses);
  }
});

async function meshesIn(path, store) {
  const file = await openBlueprint(path, { store });
  const mesh = file.mesh();
  const domains = await Promise.all(mesh.domainIds.map((id) => mesh.readTree(id)));
  const { index, domainIds } = mesh;
  await file.close();
  return { domains, index, domainIds };
}

test('convert changes nothing in the domains that Conduit and the simulations wrote', async (context) => {
  const protocols = ['hdf5', 'conduit_bin', 'conduit_json', 'conduit_base64_json'];
  const paths = answers(context, 'blueprint', 'simulations').map(([path]) => path);
  for (const [n, path] of paths.filter((each) => !each.includes('/typed/')).entries()) {
    const store = memoryStore();
    await convert(path, 'copy.root', {
      inputStore: fileStore(),
      store,
      protocol: protocols[n % 4],
    });
    const [original, copy] = [await meshesIn(path), await meshesIn('copy.root', store)];
    expect(diffTrees(copy.domains, original.domains), path).toEqual([]);
    expect(copy.domainIds, path).toEqual(original.domainIds);
  }
});

test("our index of Conduit's examples is Conduit's", async (context) => {
  const roots = answers(context, 'blueprint').filter(([path]) => /examples.*\.root$/.test(path));
  for (const [path] of roots) {
    const [{ domains, index }, store] = [await meshesIn(path), memoryStore()];
    await writeDomains(domains, basename(path), {
      store,
      protocol: treeAt(await readTree(path), 'protocol/name'),
    });
    const differences = diffTrees((await meshesIn(basename(path), store)).index, index, {
      ignoreTypes: true,
    });
    expect(
      differences.filter(
        (each) =>
          each.path !== 'state/meshwright' &&
          !(/yaml/.test(path) && /^state.partition/.test(each.path)),
      ),
      path,
    ).toEqual([]);
  }
});

test("converting one of Conduit's material layouts gives what its others hold", async (context) => {
  const layouts = {
    full_json: 'multi-buffer-by-element',
    sparse_by_element_hdf5: 'uni-buffer-by-element',
    sparse_by_material_yaml: 'multi-buffer-by-material',
  };
  const load = async (name) =>
    (await meshesIn(join(needCorpus(context), `blueprint/examples/matset_${name}.root`)))
      .domains[0];
  const fractions = (tree) =>
    new Map(
      treeToDataSet(tree, { materials: true })
        .fields.filter(({ name }) => /^(matset|area)\//.test(name))
        .map(({ name, values }) => [name, values.toTypedArray()]),
    );
  for (const [from, [to, layout]] of Object.keys(layouts).flatMap((name) =>
    Object.entries(layouts).map((entry) => [name, entry]),
  )) {
    const [ours, theirs] = [convertMaterials(await load(from), layout), await load(to)];
    expect(fractions(ours).size).toBe(8);
    expect(
      diffTrees(fractions(ours), fractions(theirs), { tolerance: 1e-14 }),
      `${from} to ${to}`,
    ).toEqual([]);
    for (const key of [
      'sizes',
      'offsets',
      'element_ids',
      ...(layout.startsWith('uni') ? [] : ['volume_fractions']),
    ]) {
      const [a, b] = [ours, theirs].map((tree) => treeAt(tree, `matsets/matset/${key}`) ?? null);
      expect(
        diffTrees(a, b, { tolerance: 1e-14, ignoreTypes: true }),
        `${from} to ${to}: ${key}`,
      ).toEqual([]);
    }
  }
});

test('a file of each protocol has them in Chromium, from a URL and from picked files', async (context) => {
  const names =
    /(compressed_hdf5|three_files_json|amr_nestsets_yaml|normal_cube_000000|out_spio_blueprint_example)\.root$|no_index\.conduit_/;
  const chosen = answers(context, 'blueprint', 'simulations').filter(([path]) => names.test(path));
  const served = readdirSync(needCorpus(context), { recursive: true, withFileTypes: true })
    .map((entry) => entry.isFile() && join(entry.parentPath, entry.name))
    .filter(
      (path) => path && chosen.some(([root]) => path.startsWith(root.replace(/\.root$/, ''))),
    );
  const program = `
    import { browserStore, memoryStore, read, write } from '../src/files/index.js';
    export default async () => {
      const copies = [];
      for (const path of ${JSON.stringify(chosen.map(([path]) => path))}) {
        const own = ${JSON.stringify(served)}.filter((each) => each.startsWith(path.replace(/.root$/, '')));
        const picked = await Promise.all(own.map(async (each) => new File([await (await fetch(each)).blob()], each.split('/').pop())));
        for (const data of [await read(location.origin + path), await read(path.split('/').pop(), { store: browserStore(picked) })]) {
          const store = memoryStore();
          await write(data, 'copy.json', { store });
          copies.push(new TextDecoder().decode(store.files.get('copy.json')));
        }
      }
      return copies;
    };`;
  const files = Object.fromEntries(served.map((path) => [path, readFileSync(path)]));
  const { result } = await runInPage(context, {
    program,
    from: import.meta.dirname,
    files,
  });
  expect([chosen.length, result.length]).toEqual([8, 16]);
  for (const [n, text] of result.entries()) {
    const [[path, answer], data] = [
      chosen[n >> 1],
      await read('a.json', { store: memoryStore({ 'a.json': text }) }),
    ];
    expectAnswer(data, data.partitions[0].metadata.name, answer, path);
  }
});
