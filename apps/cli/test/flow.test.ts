import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { constantArray, pointField, readDataSet, uniformGrid, Vec3f, write } from 'meshwright';
import { expect, test } from 'vitest';
import { meshwright, writeSquares } from './command.js';

/** A series of two steps, at the times 0 and 1, in which the speed along x rises from 1 to 3. */
async function writeWind(folder) {
  for (const time of [0, 1]) {
    const fields = [pointField('wind', constantArray(Vec3f, [1 + 2 * time, 0, 0], 8))];
    await write(uniformGrid({ dimensions: [4, 2], fields }), join(folder, `${time}.vti`));
  }
  const steps = [0, 1].map((time) => `<DataSet timestep="${time}" file="${time}.vti"/>`);
  const path = join(folder, 'wind.pvd');
  writeFileSync(
    path,
    `<VTKFile type="Collection"><Collection>${steps.join('')}</Collection></VTKFile>`,
  );
  return path;
}

test('probe-line writes a table across domains', async () => {
  const rise = { association: 'vertex', topology: 'main', values: [0.5, 0.5, 1.5, 1.5] };
  const folder = temporaryFolder();
  const [input, output] = [writeSquares(folder, { rise }), join(folder, 'line.csv')];
  const step = ['probe-line', 'from=-0.5,0.5,0', 'to=2.5,0.5,0', 'samples=3'];
  expect(await meshwright(['run', input, '--fields', 'rise', ...step, '-o', output])).toMatchObject(
    { status: 0 },
  );
  expect(readFileSync(output, 'utf8').trim().split('\n')).toEqual([
    'x,y,z,distance,rise,valid',
    '-0.5,0.5,0,0,1,1',
    '1,0.5,0,1.5,1,1',
    '2.5,0.5,0,3,NaN,0',
  ]);
});

test.for([
  ['streamlines', [0, 0.5, 1]],
  ['pathlines', [0, 0.75, 2]],
])('%s are traced from seeds', async ([name, xs]) => {
  const folder = temporaryFolder();
  const [input, output] = [await writeWind(folder), join(folder, 'lines.vtp')];
  const step = [name, 'field=wind', 'seeds=0,0.5,0', 'step=0.5', 'steps=2'];
  expect(await meshwright(['run', input, ...step, '-o', output])).toMatchObject({ status: 0 });
  expect([...(await readDataSet(output)).points]).toEqual(
    xs.map((x) => [expect.closeTo(x, 12), 0.5, 0]),
  );
});

test('pathlines come first, and need a series', async () => {
  const input = writeSquares(temporaryFolder());
  const step = ['pathlines', 'field=flow', 'seeds=0,0,0', 'step=1'];
  expect(await meshwright(['run', input, 'triangulate', ...step])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has to be the first step'),
  });
  expect(await meshwright(['run', input, ...step])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('two or more time steps'),
  });
});
