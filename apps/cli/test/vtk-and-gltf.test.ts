import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { meshwright, writeSquares } from './command.js';

test('--time chooses the step of a series, and info lists the times', async () => {
  const folder = temporaryFolder();
  const [input, series] = [writeSquares(folder), join(folder, 'run.pvd')];
  await meshwright(['convert', input, join(folder, '0.vtu'), '--domains', '0']);
  await meshwright(['convert', input, join(folder, '1.pvtr')]);
  writeFileSync(
    series,
    `<VTKFile type="Collection"><Collection>
      <DataSet timestep="-1" file="0.vtu"/><DataSet timestep="2.5" file="1.pvtr"/>
    </Collection></VTKFile>`,
  );
  const info = async (...flags) =>
    JSON.parse((await meshwright(['info', '--json', series, ...flags])).stdout);
  expect(await info()).toMatchObject({ cells: 1, time: -1, times: [-1, 2.5] });
  expect(await info('--time', '2.5')).toMatchObject({ domains: 3, cells: 3, time: 2.5 });
  const { stdout } = await meshwright(['info', series]);
  expect(stdout).toMatch(/steps +2 \(times -1 to 2.5\)/);
  expect(stdout).not.toContain('other topologies');
  expect((await meshwright(['info', input, '--time', '1'])).stderr).toContain('no time series');
});

test.each([
  ['a.vtu', ['--encoding', 'base64', '--compression', 'zlib'], /ZLib[^]*format="binary"/],
  ['a.vtk', ['--legacy-version', '5.1', '--ascii'], /Version 5.1\n.*\nASCII[^]*OFFSETS/],
  [
    'a.glb',
    ['--color-by', 'heat', '--colormap', 'turbo', '--color-range', '-1,1'],
    /"heat","colormap":"turbo","range":\[-1,1\]/,
  ],
])('%s is written with %j', async (name, flags, content) => {
  const folder = temporaryFolder();
  const { status, stderr } = await meshwright([
    'convert',
    writeSquares(folder),
    join(folder, name),
    ...flags,
  ]);
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('ignored')]);
  expect(readFileSync(join(folder, name), 'latin1')).toMatch(content);
});

test.each([
  ['a.vtu', '--compression', 'gzip'],
  ['a.vtk', '--legacy-version', '3'],
  ['a.glb', '--colormap', 'jet'],
  ['a.glb', '--color-range', '1'],
  ['a.vtu', '--time', 'soon'],
])('%s with %s %s is wrong usage, found before reading', async (...argv) => {
  expect((await meshwright(['convert', 'absent.vtu', ...argv])).status).toBe(2);
});
