// What a release wrote opens in every later one. So no file under stored/ is ever changed, and a
// release that writes something new adds a folder.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { appendPartitions, cellAt, fieldText, read, readListing, verify } from '../src/node.js';
import { storedRun } from './stored-run.js';

const folder = join(import.meta.dirname, 'stored/1');
const files = readdirSync(folder, { withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map(({ name }) => name);
const roots = files.filter((name) => name.endsWith('.root'));

function plain({ points, cells, cellCount, fields, metadata: { cycle, time } }) {
  // VTK files hold the time and the cycle as whole fields, which come back as both.
  const described = fields
    .filter(({ association }) => association !== 'whole')
    .map((field) => {
      const { association, name, role, units, bits, componentNames, strings, values } = field;
      const content = strings ? fieldText(field) : [...values];
      return [`${association} ${name}`, { role, units, bits, componentNames, content }];
    });
  return {
    points: [...points],
    cells: Array.from({ length: cellCount }, (_, cell) => cellAt(cells, cell)),
    fields: Object.fromEntries(described),
    cycle,
    time,
  };
}

test.for([...roots, 'blocks.vtm', 'pieces.pvtu', 'series.pvd'])('%s opens whole', async (name) => {
  const { partitions } = await read(join(folder, name));
  expect(partitions.map(plain)).toEqual(storedRun.partitions.map(plain));
});

test.for(['text.vtu', 'binary-4.2.vtk', 'text-5.1.vtk'])('%s opens whole', async (name) => {
  const { partitions } = await read(join(folder, name));
  expect(partitions.map(plain)).toEqual([plain(appendPartitions(storedRun))]);
});

test.for(roots)('the index of %s is valid, and tells where its domains lie', async (name) => {
  expect(await verify(join(folder, name))).toEqual({ valid: true, problems: [] });
  const listing = await readListing(join(folder, name));
  const { outline } = listing.partitions()[1];
  expect(outline.range('x')).toEqual({ min: 2, max: 3 });
  expect(outline.bounds()[0]).toEqual({ min: expect.closeTo(2), max: expect.closeTo(3) });
  await listing.close();
});
