import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { gyroidDomains, write } from 'meshwright';
import { expect, test } from 'vitest';

function inspect(cwd, ...words) {
  const start = ['start', '--silent', '--prefix', join(import.meta.dirname, '..'), ...words];
  return spawnSync('npm', start, { cwd, encoding: 'utf8' });
}

test('with no file, it describes its example', () => {
  expect(inspect('.').stdout.trimEnd().split('\n')).toEqual([
    'mesh "mesh": 2 domains',
    '  topology "plate": 10 points, 3 cells',
    '    point field "temperature": 280 to 312',
    '    cell field "density": 2.7 to 7.9',
  ]);
});

test('it finds an HDF5 file from where it was called, and names a missing one', async () => {
  const folder = temporaryFolder();
  await write(
    await gyroidDomains({ dimensions: 9, periods: 1, blocks: 2 }),
    join(folder, 'run.root'),
  );
  // The gyroid's function reaches ±1.5 where x = y = z = ±π/4, and those are points of this grid.
  expect(inspect(folder, 'run.root').stdout).toMatch(
    /8 domains.*1000 points, 512 cells.*"gyroid": -1.5 to 1.5/s,
  );
  expect(inspect(folder, 'no.root')).toMatchObject({
    status: 1,
    stderr: 'error: no.root: There is no such file.\n',
  });
});
