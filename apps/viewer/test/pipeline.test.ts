import { execFileSync, execSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { builtInFilters, integrate, memoryStore, read } from 'meshwright';
import { expect, test, vi } from 'vitest';
import { titleOf } from '../src/steps/names.js';
import { viewCube } from './cube.js';

vi.setConfig({ testTimeout: 400_000 });

const ROOT = join(import.meta.dirname, '../../..');

async function measureOf(path, options = {}) {
  return (await integrate(await read(path, options))).requireField('measure').values.get(0);
}

/** Cuts off the corner of the cube in which x + 2y + 4z < 1, whose volume is 1 / 48. */
async function keepColdCorner(viewer) {
  await viewer.add('clip');
  await viewer.page.getByRole('radio', { name: 'Field' }).check();
  await viewer.page.getByRole('switch', { name: 'Invert' }).check();
  await viewer.type('Value', 1);
}

test('every filter runs with the options that it is first given', async (context) => {
  const viewer = await viewCube(context);
  const before = { tube: 'extract edges', surfaceNormals: 'external faces' };
  for (const { declaration } of builtInFilters) {
    const { name } = declaration;
    if (before[name]) await viewer.add(before[name]);
    await viewer.add(name);
    expect(await viewer.step(titleOf(declaration)).innerText(), name).toMatch(
      /([1-9][\d,]* cells?|A table) ·/,
    );
    while ((await viewer.button('Remove').count()) > 0)
      await viewer.button('Remove').last().click();
    await viewer.settle();
  }
});

test.for([
  ['CPU, 1 thread', false],
  ['CPU, 1 thread', true],
  ['WebGPU', true],
])('it computes on %s (isolated: %s)', async ([device, isolated], context) => {
  const viewer = await viewCube(context, { isolated });
  expect(await viewer.page.evaluate('crossOriginIsolated')).toBe(isolated);
  await viewer.choose('Device', device);
  await keepColdCorner(viewer);
  expect(await measureOf(await viewer.export('.vtu'))).toBeCloseTo(1 / 48, 6);
  await viewer.button(/^Log/).click();
  await viewer.button('data-movement').click();
  await viewer.type('Value', 2);
  const log = readFileSync(await viewer.save('Save the log'), 'utf8');
  expect(/data-movement .* Downloading/.test(log)).toBe(device === 'WebGPU');
});

test('a failed step says why, and steps can be skipped and moved', async (context) => {
  const viewer = await viewCube(context);
  await viewer.add('tube');
  await viewer.add('extract edges');
  expect(await viewer.step('Tube').getByRole('alert').innerText()).toContain('hexahedron');
  await viewer.button('Move up').click();
  await viewer.settle();
  expect(await viewer.page.getByRole('alert').count()).toBe(0);
  await viewer.step('Tube').getByLabel('Skip this step').click();
  await viewer.settle();
  expect((await viewer.facts('Result')).Cells).toBe(String(2 * (2 * 5 * 5 + 2 * 3 * 4 * 5)));
});

test('a contour of a cell field averages it first', async (context) => {
  const viewer = await viewCube(context);
  await viewer.choose('Colour by', 'layer');
  await viewer.add('contour');
  await viewer.type('Value 1', 1);
  expect(await viewer.facts('Result')).toMatchObject({ x: '0 to 1', z: '0.375' });
});

test('endless work can be stopped, and gives way to a change', async (context) => {
  const viewer = await viewCube(context);
  await viewer.add('advect particles');
  await viewer.page.getByText('More options').click();
  const steps = viewer.page.getByRole('textbox', { name: 'Steps' });
  await steps.fill('1000000000');
  await steps.press('Enter');
  await viewer.page.getByText('Advect particles…').waitFor();
  await viewer.button('Stop').click();
  await viewer.button('Resume').click();
  await viewer.page.getByText('Advect particles…').waitFor();
  await viewer.type('Steps', 7);
  const particles = await read(await viewer.export('.vtp'));
  expect(new Set(particles.requireField('steps').values)).toEqual(new Set([7]));
});

test('a table is shown and exported, and later steps go before it', async (context) => {
  const viewer = await viewCube(context);
  await viewer.add('integrate');
  await keepColdCorner(viewer);
  expect(await viewer.region('Table').innerText()).toMatch(/measure\s+0.020833333\n/);
  const [names, values] = readFileSync(await viewer.export('.csv'), 'utf8')
    .split('\n')
    .map((line) => line.split(','));
  expect(Number(values[names.indexOf('measure')])).toBeCloseTo(1 / 48, 7);
});

test('each format is exported, and several files as one archive', async (context) => {
  const viewer = await viewCube(context);
  await keepColdCorner(viewer);
  expect(await measureOf(await viewer.export('.vtk'))).toBeCloseTo(1 / 48, 7);
  const store = memoryStore(unzipSync(readFileSync(await viewer.export('.root'))));
  expect(await measureOf('cube-clip.root', { store })).toBeCloseTo(1 / 48, 7);
  expect(readFileSync(await viewer.export('.glb'), 'latin1')).toMatch(/^glTF.*"heat"/s);
});

test('the copied command and program give the same result', async (context) => {
  const viewer = await viewCube(context);
  const { page, data: cwd } = viewer;
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await viewer.drop(join(cwd, 'cube.root'), join(cwd, 'cube'));
  await keepColdCorner(viewer);
  await viewer.button('Export').click();
  async function copy(language, extension) {
    await page.getByLabel('Format').selectOption(extension);
    await page.getByRole('radio', { name: language }).check();
    await viewer.button('Copy').click();
    await viewer.button('Copied').waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  }

  const command = await copy('Command', '.vtu');
  execSync(command.replace('meshwright', `node '${join(ROOT, 'apps/cli/bin/meshwright.js')}'`), {
    cwd,
  });
  expect(await measureOf(join(cwd, 'cube-clip.vtu'))).toBeCloseTo(1 / 48, 7);

  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  writeFileSync(join(cwd, 'program.mjs'), await copy('TypeScript', '.vtk'));
  execFileSync(process.execPath, ['program.mjs'], { cwd });
  expect(await measureOf(join(cwd, 'cube-clip.vtk'))).toBeCloseTo(1 / 48, 7);
});
