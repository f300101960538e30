import { expect, test, vi } from 'vitest';

const loaded = vi.hoisted(() => []);
vi.mock('h5wasm', () => (loaded.push('h5wasm'), {}));
vi.mock('yaml', (original) => (loaded.push('yaml'), original()));

test('the large libraries are loaded only for files that need them', async () => {
  const { exampleMesh, memoryStore, read, write } = await import('../src/node.js');
  const store = memoryStore();
  for (const path of ['a.root', 'a.json', 'a.yaml']) {
    expect(loaded).toEqual([]);
    await write(exampleMesh('quads'), path, { store });
    expect((await read(path, { store })).cellCount).toBe(16);
  }
  expect(loaded).toEqual(['yaml']);
});
