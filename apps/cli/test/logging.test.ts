import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { meshwright, writeSquares } from './command.js';

test('-l writes each file at its own level, and the terminal stays plain', async () => {
  const folder = temporaryFolder();
  const [brief, full, output] = ['a,b.log', 'full.log', 'out.vtp'].map((name) =>
    join(folder, name),
  );
  const argv = ['run', writeSquares(folder), 'contour', 'field=heat', 'values=9', '-o', output];
  const { stderr } = await meshwright(['-l', brief, ...argv, '--log', `${full},trace`]);
  expect(stderr).toBe('warning: contour left no cells.\n');
  await meshwright(argv);
  expect(readFileSync(brief, 'utf8')).toMatch(
    /^ *[\d.]+ s \[main\] +cli +warning: contour left no cells.\n$/,
  );
  const stages = [...readFileSync(full, 'utf8').matchAll(/application +trace: (.).* (\w+)$/gm)];
  expect(stages.map(([, brace, name]) => brace + name).join(' ')).toBe('{contour }contour');
  const ended = [...readFileSync(full, 'utf8').matchAll(/pipeline +trace: [. ]*\}.* (\w+)$/gm)];
  const times = (stage) => ended.filter(([, name]) => name === stage).length;
  expect(['reading', 'contour', 'writing'].map(times)).toEqual([3, 3, 1]);
});

test('-v trace times each stage on the terminal', async () => {
  const { stderr } = await meshwright(['info', writeSquares(temporaryFolder()), '-v', 'trace']);
  expect(stderr).toMatch(/ s \[main\] +application +trace: \} \d+\.\d{3} s: reading$/m);
});

test('a failure is said once, and reaches the log file', async () => {
  const file = join(temporaryFolder(), 'run.log');
  const { stderr } = await meshwright(['info', 'absent.vtu', '-l', file]);
  expect(stderr).toMatch(/^error: .*absent\.vtu.*\n$/);
  expect(readFileSync(file, 'utf8')).toContain(stderr);
});

test('a wrong -l is refused, and harms no mesh', async () => {
  const folder = temporaryFolder();
  const input = writeSquares(folder);
  const before = readFileSync(input, 'utf8');
  for (const [flag, status, message] of [
    [`${input},trace`, 2, 'reads or writes a mesh there'],
    [join(folder, 'run.log,loud'), 2, 'Expected off, error'],
    [join(folder, 'absent', 'run.log'), 1, 'Cannot open the log file'],
  ]) {
    const said = await meshwright(['info', input, '-l', flag]);
    expect(said).toMatchObject({ status, stderr: expect.stringContaining(message) });
  }
  expect(readFileSync(input, 'utf8')).toBe(before);
});
