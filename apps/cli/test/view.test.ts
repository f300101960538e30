import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { needCorpus, temporaryFolder } from '@meshwright/testing';
import { openPage } from '@meshwright/testing/page';
import {
  gyroidDomains,
  read,
  readTree,
  treeAt,
  treeFrom,
  withTreeAt,
  write,
  writeDomains,
  writeTree,
} from 'meshwright';
import { expect, onTestFinished, test, vi } from 'vitest';
import { dataFiles } from '../src/viewing/data-files.js';
import { startServer } from '../src/viewing/server.js';
import { meshwright, square } from './command.js';

const domains = await gyroidDomains({ dimensions: 5, blocks: 2 });
const squares = (...places) => places.map((x) => treeFrom(square(x, { flow: undefined })));

/** A folder with `files`, and with one that no data set names. */
function folderWith(files = {}) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries({ ...files, 'notes.txt': 'private' })) {
    mkdirSync(join(folder, name, '..'), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Serves the data set at `path`. `get` sends its path just as it is given. */
async function serve(path) {
  const server = await startServer({
    port: 0,
    app: async () => undefined,
    data: (await dataFiles(path)).find,
  });
  onTestFinished(() => void server.close().closeAllConnections());
  const { address, port } = server.address();
  async function get(path, options) {
    const [response] = await once(
      request({ host: address, port, path, ...options }).end(),
      'response',
    );
    const body = Buffer.concat(await response.toArray()).toString();
    return { status: response.statusCode, headers: response.headers, body };
  }
  const statuses = (...names) =>
    Promise.all(names.map(async (name) => (await get(`/data/${name}`)).status));
  return { address, port, get, statuses, url: `http://${address}:${port}/data/` };
}

const collection = (...entries) =>
  `<VTKFile type="Collection"><Collection>${entries.join('')}</Collection></VTKFile>`;

test.for([
  ['run.root', {}],
  ['run.root', { protocol: 'yaml', files: 3 }],
  ['run.root', { protocol: 'conduit_bin' }],
  ['run.root', { rootOnly: true }],
  ['run.conduit_bin', {}],
  ['run.json', {}],
  ['run.vtm', {}],
  ['run.pvtu', {}],
  ['run.vtu', {}],
  ['r&d 100% #1 é.vtm', {}],
  ['r&d #1 é.root', {}],
])('%s %o is read through the server, and nothing beside it', async ([name, options]) => {
  const folder = folderWith();
  await write(domains, join(folder, name), options);
  const { url, statuses } = await serve(join(folder, name));
  expect((await read(url + encodeURIComponent(name))).cellCount).toBe(4 ** 3);
  expect(await statuses('notes.txt', '')).toEqual([404, 404]);
});

test('every mesh of a root is served, but no file that only fits its pattern', async () => {
  const folder = folderWith();
  const path = join(folder, 'run.root');
  await writeDomains({ a: squares(0), b: squares(1, 2, 3) }, path, {
    protocol: 'json',
  });
  writeFileSync(join(folder, 'run/domain_000007.json'), 'of an earlier run');
  const { url, statuses } = await serve(path);
  expect((await read(`${url}run.root`, { mesh: 'b' })).cellCount).toBe(3);
  expect(await statuses('run/domain_000002.json', 'run/domain_000007.json')).toEqual([200, 404]);
});

test('a missing or broken domain hides no other, and is named by the reader', async () => {
  const folder = folderWith();
  await write(domains, join(folder, 'run.root'));
  rmSync(join(folder, 'run/domain_000000.hdf5'));
  writeFileSync(join(folder, 'run/domain_000001.hdf5'), 'cut off');
  const { url, statuses } = await serve(join(folder, 'run.root'));
  expect(await statuses(...[0, 1, 7].map((n) => `run/domain_00000${n}.hdf5`))).toEqual([
    404, 200, 200,
  ]);
  await expect(read(`${url}run.root`)).rejects.toThrow(/domain_000000.*no such file/);
});

test("a root that names its files from the writer's folder is served", async () => {
  const folder = folderWith({
    'out/parts/0.json': JSON.stringify({ mesh: square(0) }),
    'out/parts/1.json': JSON.stringify({ mesh: square(1) }),
  });
  const path = join(folder, 'out/run.root');
  await writeDomains(squares(0, 1), path, { protocol: 'json' });
  const root = await readTree(path);
  const state = 'blueprint_index/mesh/state/partition_pattern';
  expect(treeAt(root, state)).toBeDefined();
  await writeTree(withTreeAt(root, state, 'out/parts/{domain:d}.json:/'), path, {
    protocol: 'json',
  });
  const { url, statuses } = await serve(path);
  expect(await statuses('out/parts/1.json', 'run/domain_000001.json')).toEqual([200, 404]);
  expect((await read(`${url}run.root`)).cellCount).toBe(2);
});

test('all steps of a series are served, also those that come later', async () => {
  const folder = folderWith();
  const steps = [0, 1, 2].map((time) => `<DataSet timestep="${time}" file='steps/${time}.vtm'/>`);
  for (const time of [0, 1, 2]) await write(domains, join(folder, `steps/${time}.vtm`));
  const path = join(folder, 'run.pvd');
  writeFileSync(path, collection(steps[0], steps[1], `<!-- ${steps[2]} -->`));
  const { url, statuses } = await serve(path);
  expect((await read(`${url}run.pvd`, { time: 1 })).cellCount).toBe(4 ** 3);
  expect(await statuses('steps/2.vtm')).toEqual([404]);
  writeFileSync(path, collection(...steps));
  expect((await read(`${url}run.pvd`, { time: 2 })).cellCount).toBe(4 ** 3);
});

test('neither an index nor a path leads out of the folder', async () => {
  const folder = folderWith({ 'run/inner.vtu': 'fine' });
  const names = ['inner.vtu', '../notes.txt', join(folder, 'notes.txt'), 'link.vtu', 'run.pvd'];
  writeFileSync(
    join(folder, 'run/run.pvd'),
    collection(...names.map((name) => `<DataSet file="${name}"/>`)),
  );
  symlinkSync(join(folder, 'notes.txt'), join(folder, 'run/link.vtu'));
  const { statuses } = await serve(join(folder, 'run/run.pvd'));
  expect(
    await statuses('inner.vtu', '../notes.txt', '..%2Fnotes.txt', names[2], 'link.vtu', '%00', '%'),
  ).toEqual([200, 404, 404, 404, 404, 404, 400]);
});

test('it listens on loopback, answers only to its own names, and only reads', async () => {
  const { address, port, get } = await serve(join(folderWith({ 'a.vtk': '<html>' }), 'a.vtk'));
  expect(address).toBe('127.0.0.1');
  const statusFor = async (host) => (await get('/data/a.vtk', { headers: { host } })).status;
  const hosts = [
    `localhost:${port}`,
    'localhost:9000',
    `example.test:${port}`,
    '127.0.0.1.example.test',
  ];
  expect(await Promise.all(hosts.map(statusFor))).toEqual([200, 200, 403, 403]);
  expect((await get('/data/a.vtk', { method: 'PUT' })).status).toBe(405);
  expect((await get('/data/a.vtk')).headers).toMatchObject({
    'content-type': 'application/octet-stream',
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
});

test.for([
  ['bytes=2-4', 206, '234', 'bytes 2-4/10'],
  ['bytes=7-99', 206, '789', 'bytes 7-9/10'],
  ['bytes=8-', 206, '89', 'bytes 8-9/10'],
  ['bytes=-3', 206, '789', 'bytes 7-9/10'],
  ['bytes=10-', 416, '', 'bytes */10'],
  ['bytes=4-2', 200, '0123456789', undefined],
  ['bytes=0-1,4-5', 200, '0123456789', undefined],
])('the range %s gives %i', async ([range, ...expected]) => {
  const { get } = await serve(join(folderWith({ 'a.vtk': '0123456789' }), 'a.vtk'));
  const { status, body, headers } = await get('/data/a.vtk', { headers: { range } });
  expect([status, body, headers['content-range']]).toEqual(expected);
});

test.for([
  'laghos_tg.cycle_000350.root',
  'out_spio_blueprint_example.root',
  'tri_beam_000000.root',
])("the corpus's %s is the same through the server", async (name, context) => {
  const path = join(needCorpus(context), 'simulations', name);
  const { url, statuses } = await serve(path);
  expect((await read(url + name)).cellCount).toBe((await read(path)).cellCount);
  expect(await statuses('esher_000000.root')).toEqual([404]);
});

test('a missing file, a bad port and a busy one are told', async () => {
  const folder = folderWith({ 'a.vtk': '' });
  const { port } = await serve(join(folder, 'a.vtk'));
  for (const [words, status, message] of [
    [[join(folder, 'b.vtk')], 1, /b\.vtk: There is no such file/],
    [[folder], 1, /a folder/],
    [['--port', '70000'], 2, /up to 65535/],
    [['--port', String(port)], 1, /in use/],
  ]) {
    expect(await meshwright(['view', '--no-open', ...words])).toEqual({
      status,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  }
});

/** Starts the built command, and gives it with the address that it prints. */
async function start(words, env) {
  const bin = join(import.meta.dirname, '../bin/meshwright.js');
  const child = spawn(process.execPath, [bin, 'view', ...words], {
    env: { ...process.env, ...env },
  });
  onTestFinished(() => void child.kill());
  for await (const address of createInterface(child.stdout)) return { child, address };
  throw new Error(Buffer.concat(await child.stderr.toArray()).toString());
}

test('the command gives its address to the browser, and ends on Ctrl-C', async () => {
  const folder = folderWith();
  writeFileSync(join(folder, 'browser'), '#!/bin/sh\nprintf %s "$1" > "$0.got"\n', { mode: 0o755 });
  const { child, address } = await start([], { BROWSER: join(folder, 'browser') });
  await vi.waitFor(
    () => expect(readFileSync(join(folder, 'browser.got'), 'utf8')).toBe(address),
    60_000,
  );
  expect(await (await fetch(address)).text()).toMatch(/<title>.*Meshwright/);
  expect((await fetch(`${address}package.json`)).status).toBe(404);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});

test('--seams goes to the page, with or without a file', async () => {
  const path = join(folderWith(), 'run.root');
  await write(domains, path);
  const queryOf = async (...words) =>
    new URL((await start([...words, '--no-open'])).address).search;
  expect(await queryOf(path, '--seams', 'keep')).toBe('?file=data/run.root&seams=keep');
  expect(await queryOf('--seams', 'join')).toBe('?seams=join');
});

test('the viewer opens the file at that address, on an isolated page', async (context) => {
  const page = await openPage(context);
  const path = join(folderWith(), 'r&d #1.root');
  await write(domains, path);
  const { address } = await start([path, '--no-open']);
  const lastDomain = page.context().waitForEvent('response', {
    predicate: (response) => response.url().endsWith('domain_000007.hdf5'),
    timeout: 0,
  });
  await page.goto(address);
  expect((await lastDomain).status()).toBe(206);
  expect(await page.evaluate('crossOriginIsolated')).toBe(true);
});
