import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { meshwright, square, writeSquares } from './command.js';

function save(content, name = 'a.json') {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

test('verify passes a sound file', async () => {
  const path = writeSquares(temporaryFolder());
  expect(await meshwright(['verify', path])).toEqual({
    status: 0,
    stdout: `${path} is valid.\n`,
    stderr: '',
  });
});

test('verify lists every problem, as text or as JSON', async () => {
  const path = save(square(0, { short: { association: 'Vertex', topology: 'main', values: [1] } }));
  const { status, stdout, stderr } = await meshwright(['verify', path, '--json']);
  expect([status, stderr]).toEqual([1, `error: ${path} has 1 error and 1 warning.\n`]);
  expect(JSON.parse(stdout)).toMatchObject({
    valid: false,
    problems: [
      { severity: 'warning', path: 'fields/short/association' },
      { severity: 'error', path: 'fields/short/values' },
    ],
  });
  expect((await meshwright(['verify', path])).stdout).toContain(
    `error: ${path}: fields/short/values: Expected 4 values`,
  );
});

test.each([
  ['a.json', '{"coordsets": '],
  ['a.root', ''],
  ['a.vtk', '# vtk DataFile Version 3.0\nt\nASCII\nDATASET POLYDATA\nPOINTS 2 float\n1'],
])('verify gives a problem for %s that cannot be parsed', async (name, text) => {
  const { status, stdout } = await meshwright(['verify', save(text, name), '--json']);
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { valid: false, problems: [{ severity: 'error' }] },
  ]);
});

test('convert keeps sets in Blueprint, and names them where it cannot', async () => {
  const matsets = { mix: { topology: 'main', volume_fractions: { oil: 0.25, gas: 0.75 } } };
  const path = save({ ...square(0), matsets });
  expect(
    await meshwright(['convert', path, `${path}.root`, '--root-only', '--protocol', 'json']),
  ).toMatchObject({ status: 0, stderr: '' });
  expect(JSON.parse(readFileSync(`${path}.root`, 'utf8')).mesh).toMatchObject({
    matsets,
    topologies: square(0).topologies,
  });
  expect((await meshwright(['convert', path, `${path}.vtu`])).stderr).toContain(
    'left out: matsets/mix',
  );
  expect((await meshwright(['convert', path, `${path}.vtu`, '--materials'])).stderr).toBe('');
  expect(readFileSync(`${path}.vtu`, 'latin1')).toContain('Name="mix/oil"');
});
