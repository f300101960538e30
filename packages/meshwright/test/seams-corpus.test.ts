// Runs that other programs wrote, and what we write of them.
import { join } from 'node:path';
import { needCorpus, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import {
  externalFaces,
  integrate,
  partition,
  read,
  slice,
  statistics,
  tetrahedralize,
  write,
} from '../src/node.js';

const value = (table, name) => table.requireField(name).values.get(0);
const measure = async (data) => value(await integrate(data), 'measure');
const opened = (context, path) => read(join(needCorpus(context), path));

/** `data`, and what is read back from each of our formats. */
async function inEachFormat(data) {
  const folder = temporaryFolder();
  const all = [data];
  for (const name of ['a.vtu', 'a.vtm', 'a.root']) {
    await write(data, join(folder, name));
    all.push(await read(join(folder, name)));
  }
  return all;
}

test('the Laghos cube has six sides and square slices, in any cut', async (context) => {
  const run = await opened(context, 'simulations/laghos_tg.cycle_000350.root');
  const skin = await externalFaces(run);
  expect(await measure(skin)).toBeCloseTo(6, 3);
  expect((await externalFaces(await partition(run, { count: 1 }))).cellCount).toBe(skin.cellCount);
  for (const normal of [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ])
    expect(await measure(await slice(run, { origin: [0.5, 0.5, 0.5], normal }))).toBeCloseTo(1, 3);
});

test('covered and blanked cells count nowhere', async (context) => {
  for (const [name, expected] of [
    ['amr-two-levels.json', 1],
    ['blanked-points.vts', 32],
  ])
    for (const data of await inEachFormat(await opened(context, `cases/${name}`)))
      expect(await measure(data), name).toBeCloseTo(expected, 12);
});

test('a mass is shared among the parts of its cell', async (context) => {
  for (const data of await inEachFormat(await opened(context, 'cases/volume-dependent.json')))
    expect(
      value(await statistics(await tetrahedralize(data), { field: 'mass' }), 'sum'),
    ).toBeCloseTo(10, 12);
});

test('points that an adjacency set shares count once', async (context) => {
  for (const data of await inEachFormat(
    await opened(context, 'cases/shared-vertices-adjset.json'),
  )) {
    const table = await statistics(data, { field: 'mass' });
    expect([value(table, 'count'), value(table, 'sum')]).toEqual([15, 15]);
  }
});
