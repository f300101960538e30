import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { entriesAmong, seriesOf } from '../src/files/entries.js';
import { seriesAround } from '../src/files/series.js';
import { formatNumber, formatWithin, ticksIn } from '../src/numbers.js';
import { commandFor, programFor } from '../src/steps/code.js';

const field = `it's "$HOME" \\ \`a\`\n*`;
const job = {
  source: { path: '-my run.root', topology: 'main', mesh: undefined, time: -1 },
  steps: [{ filter: 'isoVolume', options: { field, min: -1e-9, maxDepth: 3, max: undefined } }],
  device: 'webgpu',
  sink: { path: 'out.glb', colorRange: { min: -1, max: 2 } },
};

test('a shell hands the command its words unchanged', () => {
  const script = `meshwright() { printf '%s\\0' "$@"; }; ${commandFor(job)}`;
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\0').slice(0, -1)).toEqual(
    [
      ...['run', './-my run.root', '--topology=main', '--time=-1', '--device=webgpu'],
      ...['iso-volume', `field=${field}`, 'min=-1e-9', 'max-depth=3'],
      ...['-o', 'out.glb', '--color-range=-1,2'],
    ],
  );
});

test('the program hands the library its options unchanged', async () => {
  const calls = [];
  const body = programFor(job).replace(/^import (.*) from .*/, 'const $1 = library;');
  const library = new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...args) =>
          calls.push([name, ...args]),
    },
  );
  await new Function('library', `return (async () => { ${body} })()`)(library);
  expect(calls).toEqual([
    ['read', '-my run.root', { topology: 'main', time: -1 }],
    ['isoVolume', 1, { field, min: -1e-9, maxDepth: 3, device: 'webgpu' }],
    ['write', 2, 'out.glb', { colorRange: { min: -1, max: 2 } }],
  ]);
});

test('indexes are offered first, in the order of their numbers, and their parts not at all', () => {
  const entries = entriesAmong([
    'a/notes.txt',
    'a/wall.vtp',
    'a/c10.root',
    'a/c10/d0.hdf5',
    'a/c9.root',
    'a/._c9.root',
  ]);
  expect(entries).toEqual(['a/c9.root', 'a/c10.root', 'a/wall.vtp']);
  expect(seriesOf('a/c10.root', entries)).toEqual(['a/c9.root', 'a/c10.root']);
  expect(seriesOf('r1/s1.h5', ['r1/s1.h5', 'r1/s2.h5', 'r2/s1.h5'])).toEqual([
    'r1/s1.h5',
    'r1/s2.h5',
  ]);
  expect(entriesAmong(['mesh.dat'])).toEqual(['mesh.dat']);
});

test("a file's own times are its series, or else the numbered files beside it", () => {
  const [source, selection] = [{ kind: 'files', path: 's10.vtu' }, { topology: 'wall' }];
  const around = (times) =>
    seriesAround({ source, selection, contents: { times } }, ['s9.vtu', 's10.vtu']);
  expect(around([0.5, 2])).toMatchObject({ times: [0.5, 2], now: 0.5 });
  expect(around([0.5, 2]).read(2)).toEqual({ source, selection: { topology: 'wall', time: 2 } });
  expect(around([])).toMatchObject({ times: [0, 1], now: 1 });
  expect(around([]).read(0)).toEqual({ source: { kind: 'files', path: 's9.vtu' }, selection });
});

test('numbers keep the digits that matter', () => {
  expect([1234567, 1 / 3, 1.5e-7, 2.5e12, NaN].map((x) => formatNumber(x))).toEqual([
    '1234567',
    '0.333333',
    '1.5e-7',
    '2.5e12',
    'NaN',
  ]);
  expect(formatWithin(1000.123456, { min: 1000, max: 1000.5 })).toBe('1000.123');
  expect(ticksIn({ min: -0.05, max: 0.31 }, 5)).toEqual([0, 0.1, 0.2, 0.3]);
});
