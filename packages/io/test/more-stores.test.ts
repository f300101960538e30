import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openNamedFile, readAndClose } from '../src/internal.js';
import { browserStore, fileStore, urlStore } from '../src/node.js';

const large = Buffer.from(Array.from({ length: 300_000 }, (_, n) => n % 251));

async function serve({ ranges = true, sizes = true } = {}) {
  const state = { requests: [], version: 'a' };
  const server = createServer(({ url, headers }, response) => {
    state.requests.push([url, headers.range, headers.authorization]);
    const { pathname } = new URL(url, 'http://127.0.0.1');
    if (pathname !== '/runs/a%20b/%C3%A9%3F.bin')
      return response.writeHead(pathname.endsWith('secret') ? 403 : 404).end();
    const [, first, last] = /(\d+)-(\d+)/.exec(headers.range)?.map(Number) ?? [];
    if (!ranges || first === undefined) return response.end(large);
    const range = sizes && { 'Content-Range': `bytes ${first}-${last}/${large.length}` };
    response.writeHead(206, { ...range, ETag: state.version }).end(large.subarray(first, last + 1));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(state, { server, base: `http://127.0.0.1:${server.address().port}/runs` });
}

describe('the URL store', () => {
  test.each([{}, { ranges: false }, { sizes: false }])(
    'reads from a server with %j',
    async (abilities) => {
      const store = urlStore((await serve(abilities)).base);
      const source = await store.open('a b/é?.bin');
      expect([source.size, ...(await source.read(299_998, 10))]).toEqual([
        300_000,
        ...large.subarray(-2),
      ]);
      expect(large.equals(await readAndClose(source))).toBe(true);
      expect(await store.open('absent')).toBeUndefined();
    },
  );

  test('asks for ranges, with its query and headers, and notices a change', async () => {
    const served = await serve();
    const source = await urlStore(`${served.base}/?key=1`, {
      headers: { Authorization: 'me' },
    }).open('a b/é?.bin');
    await source.read(10, 10);
    await source.read(280_000, 10);
    expect(served.requests.slice(1)).toEqual([
      ['/runs/a%20b/%C3%A9%3F.bin?key=1', 'bytes=280000-280009', 'me'],
    ]);
    served.version = 'b';
    await expect(source.read(280_000, 10)).rejects.toThrow(/changed on the server/);
  });

  test('keeps the names in an index under its folder', async () => {
    const { base, requests } = await serve();
    for (const name of ['../x', '%2e%2e/x', '/x', `${base}/../x`]) {
      await expect(openNamedFile(urlStore(base), 'a.root', name)).rejects.toMatchObject({
        name: 'FileError',
      });
    }
    expect(requests.length).toBeGreaterThan(0);
    expect(requests.filter(([url]) => !url.startsWith('/runs/'))).toEqual([]);
  });

  test('names the cause of a failure', async () => {
    const { base, server } = await serve();
    await expect(urlStore(base).open('secret')).rejects.toThrow(
      'secret: Cannot fetch the file: the server answers 403.',
    );
    server.removeAllListeners('request').on('request', ({ socket }) => socket.destroy());
    await expect(urlStore(base).open('a')).rejects.toMatchObject({ name: 'FileError' });
    expect(() => urlStore('runs/')).toThrow(/Expected a URL/);
  });
});

test('the browser store finds a file by its path, or by its name if it was picked alone', async () => {
  const inFolder = Object.assign(new File(['one'], 'a'), { webkitRelativePath: 'run/a' });
  const store = browserStore([inFolder, new File(['two'], 'b')]);
  const textOf = async (path) => Buffer.from(await (await store.open(path)).read(1, 9)).toString();
  expect([await textOf('./run/a'), await textOf('any/b'), await store.open('other/a')]).toEqual([
    'ne',
    'wo',
    undefined,
  ]);
});

test('a symbolic link leads out of the folder only if allowed, or to where the index really is', async () => {
  const [home, away] = [temporaryFolder(), temporaryFolder()];
  mkdirSync(join(home, 'real'));
  for (const file of [
    join(away, 'data'),
    join(away, 'far.root'),
    join(home, 'near.root'),
    join(home, 'real/data'),
  ])
    writeFileSync(file, 'x');
  for (const [name, target] of [
    ['in', 'real'],
    ['out', away],
    ['far.root', join(away, 'far.root')],
  ])
    symlinkSync(target, join(home, name));
  const sizeOf = async (...args) =>
    (await readAndClose((await openNamedFile(fileStore(home), ...args)).source)).length;
  await expect(sizeOf('near.root', 'out/data')).rejects.toThrow(/symbolic link takes outside/);
  expect([
    await sizeOf('near.root', 'in/data'),
    await sizeOf('near.root', 'out/data', true),
    await sizeOf('far.root', 'out/data'),
  ]).toEqual([1, 1, 1]);
});
