import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { boundsOf, fieldRange } from '@meshwright/dataset';
import { memoryStore } from '@meshwright/io';
import { needCorpus } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { read, readContents, write } from '../src/files/node.js';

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
