import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { describe, expect, test } from 'vitest';
import { openSource } from '../src/internal.js';
import { fileStore, memoryStore } from '../src/node.js';

const file = (path, ...pieces) => ({ path, content: pieces.map((text) => Buffer.from(text)) });

async function textOf(store, path, offset = 0) {
  const source = await openSource(store, path);
  const bytes = await source.read(offset, 1000);
  await source.close();
  return Buffer.from(bytes).toString();
}

describe.each([
  ['memory', () => memoryStore()],
  ['file', () => fileStore(temporaryFolder())],
])('the %s store', (_, makeStore) => {
  test('gives back what was written, and no more', async () => {
    const store = makeStore();
    await store.write([file('a b/é.txt', 'one', 'two')]);
    expect(await textOf(store, './a b/é.txt', 2)).toBe('etwo');
    expect(await store.open('other')).toBeUndefined();
    await expect(openSource(store, 'other')).rejects.toThrow('other: There is no such file.');
  });

  test.each(['fails', 'is aborted'])('keeps the earlier files when a write %s', async (how) => {
    const store = makeStore();
    await store.write([file('data', 'old'), file('index', 'old')]);
    const controller = new AbortController();
    function* content() {
      yield Buffer.from('new');
      if (how === 'fails') throw new Error('stopped');
      controller.abort(new Error('stopped'));
    }
    const files = [file('data', 'new'), { path: 'index', content: content() }];
    await expect(store.write(files, controller.signal)).rejects.toThrow('stopped');
    expect([await textOf(store, 'data'), await textOf(store, 'index')]).toEqual(['old', 'old']);
  });
});

describe('the file store', () => {
  test('undoes its renames if a later one fails, and leaves no litter', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'data'), 'old');
    function* files() {
      yield* [file('data', 'new'), file('deep/er/more', 'new'), file('index', 'new')];
      mkdirSync(join(folder, 'index'));
    }
    await expect(fileStore(folder).write(files())).rejects.toThrow(/^index: Cannot write/);
    expect(readdirSync(folder).sort()).toEqual(['data', 'index']);
    expect(readFileSync(join(folder, 'data'), 'utf8')).toBe('old');
  });

  test('writes through a symbolic link', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'real'), 'old');
    symlinkSync('real', join(folder, 'link'));
    await fileStore(folder).write([file('link', 'new'), file('index', 'new')]);
    expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(folder, 'real'), 'utf8')).toBe('new');
    expect(readdirSync(folder).sort()).toEqual(['index', 'link', 'real']);
  });

  test('says so when a path is a folder', async () => {
    const folder = temporaryFolder();
    await expect(fileStore().open(folder)).rejects.toThrow(/this is a folder/);
    await expect(fileStore().write([file(folder, '')])).rejects.toThrow(/a folder has that name/);
  });
});
