// These run the built command.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { temporaryFolder } from '@meshwright/testing';
import { gyroid, write } from 'meshwright';
import { expect, test } from 'vitest';
import { writeSquares } from './command.js';

const bin = join(import.meta.dirname, '../bin/meshwright.js');

function start(...argv) {
  const child = spawn(process.execPath, [bin, ...argv]);
  const ended = Promise.all([once(child, 'close'), text(child.stderr)]).then(
    ([[status, signal], stderr]) => ({ status, signal, stderr }),
  );
  return { child, ended };
}

test('the exit status tells success, bad input and wrong usage apart', async () => {
  const folder = temporaryFolder();
  const { child, ended } = start('info', writeSquares(folder), '--json');
  expect(JSON.parse(await text(child.stdout)).cells).toBe(3);
  expect(await ended).toEqual({ status: 0, signal: null, stderr: '' });
  expect((await start('info', join(folder, 'absent.vtk')).ended).status).toBe(1);
  expect((await start('info').ended).status).toBe(2);
});

test('a closed pipe is no error', async () => {
  const { child, ended } = start('info', writeSquares(temporaryFolder()));
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, signal: null, stderr: '' });
});

test('the process ends by itself after work on threads, with the result of one thread', async () => {
  const folder = temporaryFolder();
  const [input, one, two] = ['in.root', '1.vtp', '2.vtp'].map((name) => join(folder, name));
  await write(await gyroid({ dimensions: 96 }), input);
  const run = ['run', input, 'contour', 'field=gyroid', 'values=0.1'];
  expect((await start(...run, '--device', 'serial', '-o', one).ended).status).toBe(0);
  expect((await start(...run, '--threads', '2', '-o', two).ended).status).toBe(0);
  expect(readFileSync(two).equals(readFileSync(one))).toBe(true);
});

test.skipIf(process.platform === 'win32')('Ctrl-C while writing leaves no trace', async () => {
  const folder = temporaryFolder();
  const [input, output] = [join(folder, 'in.root'), join(folder, 'out.vtu')];
  await write(await gyroid({ dimensions: 128 }), input);
  writeFileSync(output, 'earlier');

  const watcher = watch(folder);
  const { child, ended } = start('convert', input, output, '--ascii');
  await once(watcher, 'change');
  watcher.close();
  child.kill('SIGINT');

  expect(await ended).toEqual({ status: null, signal: 'SIGINT', stderr: '' });
  expect(readdirSync(folder)).toEqual(['in.root', 'out.vtu']);
  expect(readFileSync(output, 'utf8')).toBe('earlier');
});
