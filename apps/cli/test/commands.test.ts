import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test, vi } from 'vitest';
import { meshwright, writeSquares } from './command.js';

const contour = ['contour', 'field=heat', 'values=-0.5,1.25'];
const infoOf = async (...argv) =>
  JSON.parse((await meshwright(['info', '--json', ...argv])).stdout);

test('info --json gives totals over the domains', async () => {
  expect(await infoOf(writeSquares(temporaryFolder()))).toEqual({
    domains: 3,
    points: 12,
    cells: 3,
    bounds: [-1, 2, 0, 1, 0, 0],
    axes: ['x', 'y'],
    cellTypes: { quad: 3 },
    topology: 'main',
    topologies: ['main', 'corners'],
    fields: [
      { name: 'heat', association: 'point', components: 1, type: 'int32', range: [-1, 2] },
      { name: 'flow', association: 'cell', components: 2, type: 'float64', range: [-0.5, 1.5] },
    ],
  });
});

test('info says the same to people', async () => {
  const { stdout, stderr } = await meshwright(['info', writeSquares(temporaryFolder())]);
  expect(stdout).toMatch(/^cells +3 \(3 quad\)\nbounds +x -1 to 2, y 0 to 1$/m);
  expect(stdout).toMatch(/^flow +cell +float64 x 2 +-0.5 to 1.5$/m);
  expect(stderr).toBe('');
});

test('flags choose the domains, fields and topology', async () => {
  const input = writeSquares(temporaryFolder());
  expect(await infoOf(input, '--domains', '1-2', '--fields', 'flow')).toMatchObject({
    domains: 2,
    bounds: [0, 2, 0, 1, 0, 0],
    fields: [{ name: 'flow' }],
  });
  expect((await infoOf(input, '--topology', 'corners')).cellTypes).toEqual({ vertex: 12 });
  expect((await infoOf(input, '--domains', '0', '--domains', '2')).domains).toBe(2);
});

test('convert follows the extension and the flags', async () => {
  const folder = temporaryFolder();
  const [input, root, vtu] = [writeSquares(folder), join(folder, 'a.root'), join(folder, 'a.vtu')];
  const quiet = { status: 0, stdout: '', stderr: '' };
  const flags = ['--protocol', 'yaml', '--files', '2'];
  expect(await meshwright(['convert', input, root, ...flags])).toEqual(quiet);
  expect(readdirSync(join(folder, 'a'))).toEqual(['file_000000.yaml', 'file_000001.yaml']);
  expect(await infoOf(root, '--mesh', 'mesh')).toMatchObject({ domains: 3, points: 12, cells: 3 });

  expect(await meshwright(['convert', input, vtu, '--ascii'])).toEqual(quiet);
  expect(readFileSync(vtu, 'utf8')).toContain('format="ascii"');
  expect((await meshwright(['convert', input, vtu, ...flags])).stderr).toContain(
    'warning: --protocol is ignored',
  );
});

test('files outside the folder of a root are read only if allowed', async () => {
  const folder = temporaryFolder();
  const [root, moved] = [join(folder, 'a.root'), join(folder, 'inner', 'b.root')];
  await meshwright(['convert', writeSquares(folder), root, '--protocol', 'json']);
  mkdirSync(join(folder, 'inner'));
  writeFileSync(moved, readFileSync(root, 'utf8').replaceAll('"a/', '"../a/'));
  const refusal = await meshwright(['info', moved]);
  expect([refusal.status, refusal.stderr]).toEqual([1, expect.stringContaining('outside')]);
  expect((await infoOf(moved, '--allow-outside-files')).cells).toBe(3);
});

test.for(['--device=threads', '--device=serial', '--threads=3'])(
  'run without -o prints a summary (%s)',
  async (flag) => {
    const { stdout } = await meshwright(['run', writeSquares(temporaryFolder()), ...contour, flag]);
    expect(stdout).toMatch(/^points +4\ncells +2 \(2 line\)\nbounds +x -0.5 to 1.25, y 0 to 1$/m);
  },
);

test('each step takes the result of the one before', async () => {
  const height = { association: 'vertex', topology: 'main', values: [0, 0, 1, 1] };
  const input = writeSquares(temporaryFolder(), { height });
  const again = ['contour', 'field=height', 'values=0.25'];
  const { stdout } = await meshwright(['run', input, ...contour, ...again]);
  expect(stdout).toMatch(/^cells +2 \(2 vertex\)\nbounds +x -0.5 to 1.25, y 0.25 to 0.25$/m);
});

test('-v sets how much is logged', async () => {
  const argv = ['run', writeSquares(temporaryFolder()), 'contour', 'field=heat', 'values=9'];
  expect((await meshwright(argv)).stderr).toBe('warning: contour left no cells.\n');
  expect((await meshwright([...argv, '-v', '-2'])).stderr).toBe('');
  expect((await meshwright(['-v', 'trace', ...argv])).stderr).toContain('trace: device: threads');
});

test('a terminal gets a progress bar, which is cleared at the end', async (context) => {
  vi.stubEnv('TERM', 'xterm');
  context.onTestFinished(() => void vi.unstubAllEnvs());
  const argv = ['run', writeSquares(temporaryFolder()), ...contour];
  const { stderr } = await meshwright(argv, { isTTY: true });
  expect(stderr).toMatch(/contour \[#+\] 100%/);
  expect(stderr.endsWith('\r\x1b[K')).toBe(true);
  expect((await meshwright(argv)).stderr).toBe('');
});

test('names from a file stay text', async () => {
  const name = 'a\x1b[31m\x9b\x7f\r\nb\u202e';
  const field = { association: 'element', topology: 'main', values: [1] };
  const input = writeSquares(temporaryFolder(), { [name]: field });
  for (const argv of [['info'], ['info', '--json'], ['info', '--fields', 'unheard-of']]) {
    const { stdout, stderr } = await meshwright([...argv, input]);
    expect(stdout + stderr).toContain('a\\u001b[31m\\u009b\\u007f');
    expect(stdout + stderr).toMatch(/^[ -~\n]*$/);
  }
  expect((await infoOf(input)).fields.at(-1).name).toBe(name);
});

test.for([
  ['filters', /^contour +Finds/m],
  ['filters', /^Flow:\nstreamlines .*\n(\S.*\n)*pathlines /m],
  ['filters contour', /^contour field=NAME values=N,\.\.\./],
  ['devices', /^serial .*^threads \(default\)/ms],
  ['--help', /info.*convert.*run.*filters.*devices/s],
  ['help run', /--threads.*key=value/s],
  ['--version', /^\d+\.\d+\.\d+/],
])('%s prints to standard output', async ([words, pattern]) => {
  const stdout = expect.stringMatching(pattern);
  expect(await meshwright(words.split(' '))).toEqual({ status: 0, stdout, stderr: '' });
});
