import { mkdirSync, readFileSync, rmdirSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test, vi } from 'vitest';
import { fileStore } from '../src/node.js';

vi.mock('node:fs/promises', { spy: true });

const files = [{ path: 'out/a', content: [Uint8Array.of(7)] }];

test('a file is written although another process takes its empty folder away', async () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'out'));
  vi.mocked(open).mockImplementationOnce((...args) => {
    rmdirSync(join(folder, 'out'));
    return open(...args);
  });
  await fileStore(folder).write(files);
  expect([open.mock.calls.length > 1, ...readFileSync(join(folder, 'out/a'))]).toEqual([true, 7]);
});

test('a folder that is a dangling link is an error', async () => {
  const folder = temporaryFolder();
  symlinkSync(join(folder, 'nowhere'), join(folder, 'out'));
  await expect(fileStore(folder).write(files)).rejects.toThrow('out/a: Cannot write the file');
});
