import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { treeAt, treeFrom } from '@meshwright/blueprint';
import { decodeTree, fileStore, memoryStore } from '@meshwright/io';
import { bytesSource } from '@meshwright/io/internal';
import { needCorpus, needPython, runPython, temporaryFolder } from '@meshwright/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hdf5Protocol, sidreHdf5Protocol } from '../src/index.js';

// The library binds the console when it loads, so this has to be in place before then.
const printed = vi.spyOn(console, 'error');
const script = fileURLToPath(new URL('h5py_files.py', import.meta.url));

async function encode(literal) {
  const store = memoryStore();
  await store.write([{ path: 'a', content: hdf5Protocol.encode(treeFrom(literal)) }]);
  return store.files.get('a');
}

test("h5py sees Conduit's layout in what is written", async (context) => {
  const python = needPython(context, 'h5py');
  const path = join(temporaryFolder(), 'tree.hdf5');
  const large = new Float64Array(2_200_000).map((_, index) => index);
  const tree = treeFrom({ z: 'hex', a: 2n ** 64n - 1n, list: [Int8Array.of(-3), 'b'], large });
  await fileStore().write([{ path, content: hdf5Protocol.encode(tree) }]);
  const items = [
    ['0', ['|i1', [1], '-3']],
    ['1', ['|S1', [2], 'b\0']],
  ];
  expect(runPython(python, script, 'describe', path)[0].children).toEqual([
    ['z', ['|S1', [4], 'hex\0']],
    ['a', ['<u8', [1], '18446744073709551615']],
    ['list', { attributes: ['__conduit_list'], children: items }],
    ['large', ['<f8', [2_200_000], `${(2_200_000 * 2_199_999) / 2}.0`]],
  ]);
});

test('what h5py writes is read, or refused by name', async (context) => {
  const path = join(temporaryFolder(), 'other.hdf5');
  runPython(needPython(context, 'h5py'), script, 'make', path);
  const source = bytesSource(readFileSync(path));
  expect(await hdf5Protocol.recognizes(source)).toBe(true);
  const file = await hdf5Protocol.open(source);
  onTestFinished(() => file.close());
  const at = (name) => treeAt(file.tree, name);

  expect(['text/variable', 'text/fixed', 'empty'].map(at)).toEqual(['größe', 'uniform', null]);
  expect(['scalar', 'soft', 'big_endian', 'matrix'].map(at)).toStrictEqual([
    Float64Array.of(2.5),
    Float64Array.of(2.5),
    Int16Array.of(1, -2),
    Uint8Array.of(1, 2, 3, 4),
  ]);
  expect(at('list').join()).toBe('0,1,2,3,4,5,6,7,8,9,10,11');
  const large = at('large');
  expect([large.length, large.every((value, index) => value === index)]).toEqual([2_500_000, true]);
  expect(large.buffer).toBeInstanceOf(SharedArrayBuffer);

  expect(() => at('lzf')).toThrow(/lzf: .* filter .* not supported/);
  expect(() => at('huge')).toThrow(/huge: .* cannot hold/);
  expect(() => at('dangling')).toThrow(/dangling: The link leads nowhere/);
  expect(() => at('external')).toThrow(/external: External links are not followed/);
  expect(() => treeFrom(at('loop'))).toThrow(/128 levels/);
});

test('only the datasets that are asked for are read', async () => {
  const source = bytesSource(await encode({ large: new Float64Array(1e6), small: [1, 2] }));
  const reads = vi.spyOn(source, 'readInto');
  const file = await hdf5Protocol.open(source);
  expect(treeAt(file.tree, 'small')).toEqual(Int32Array.of(1, 2));
  file.close();
  expect(reads.mock.results.reduce((sum, { value }) => sum + value, 0)).toBeLessThan(100_000);
  expect(() => treeAt(file.tree, 'large')).toThrow(/closed/);
});

test('a file that is cut off gets a plain error, and the library prints nothing', async () => {
  const bytes = await encode({ a: new Float64Array(1000) });
  await expect(decodeTree(bytes.subarray(0, 5000), hdf5Protocol)).rejects.toThrow(
    `The file is cut off: it has 5000 of its ${bytes.length} bytes.`,
  );
  await expect(decodeTree(bytes.subarray(0, 20), hdf5Protocol)).rejects.toThrow(
    /damaged or cut off/,
  );
  expect(printed).not.toHaveBeenCalled();
  expect(treeAt(await decodeTree(bytes, hdf5Protocol), 'a')).toHaveLength(1000);
});

test('a name with a slash, or text with a NUL, is refused', async () => {
  await expect(encode({ a: 'b\0c' })).rejects.toThrow(/cannot hold the NUL/);
  await expect(encode({ 'a/b': 1 })).rejects.toThrow(/cannot hold the name "a\/b"/);
});

test("h5py sees no difference between Conduit's files and our copies of them", async (context) => {
  const [python, corpus, folder] = [
    needPython(context, 'h5py'),
    needCorpus(context),
    temporaryFolder(),
  ];
  const originals = ['blueprint/examples', 'blueprint/index']
    .flatMap((name) => readdirSync(join(corpus, name)).map((file) => join(corpus, name, file)))
    .filter((path) => /hdf5.*\.root$/.test(path));
  const copies = originals.map((_, n) => join(folder, `${n}.hdf5`));
  for (const [n, path] of copies.entries()) {
    const tree = await decodeTree(readFileSync(originals[n]), hdf5Protocol);
    await fileStore().write([{ path, content: hdf5Protocol.encode(tree) }]);
  }
  expect(originals.length).toBeGreaterThan(15);
  expect(runPython(python, script, 'describe', ...copies)).toEqual(
    runPython(python, script, 'describe', ...originals),
  );
});

test('large groups keep their order, and h5py can add to ours', async (context) => {
  const [python, path] = [needPython(context, 'h5py'), join(temporaryFolder(), 'newer.hdf5')];
  runPython(python, script, 'make-newer', path);
  const tree = await decodeTree(readFileSync(path), hdf5Protocol);
  const names = Array.from({ length: 3000 }, (_, n) => `${3000 - n}${'é'.repeat(100)}`);
  expect([...tree.get('many').keys()]).toEqual(names);
  expect(
    [`many/${names[9]}`, 'notes/soft', 'unwritten', 'packed'].map((at) => treeAt(tree, at)),
  ).toEqual([
    Int16Array.of(1, -2),
    Int16Array.of(1, -2),
    Float32Array.of(1.5, 1.5),
    Float64Array.of(0, 1, 2, 3, 4),
  ]);

  await fileStore().write([{ path, content: hdf5Protocol.encode(tree) }]);
  runPython(python, script, 'add-to', path);
  expect([...(await decodeTree(readFileSync(path), hdf5Protocol)).get('many').keys()]).toEqual([
    ...names,
    'added',
  ]);
});

test('a changed byte in the structure is noticed', async () => {
  const bytes = await encode({ name: 1 });
  bytes[Buffer.from(bytes).indexOf('name')] ^= 1;
  await expect(decodeTree(bytes, hdf5Protocol)).rejects.toThrow(/wrong checksum/);
});

test("Sidre's views may share a buffer, or lie outside all", async () => {
  const view = (offset, count = 2) => ({
    state: 'BUFFER',
    buffer_id: 3,
    is_applied: 1,
    schema: JSON.stringify({ dtype: 'float64', number_of_elements: count, offset, stride: 16 }),
  });
  const open = async (y) => {
    const views = {
      x: view(0),
      y,
      z: { state: 'EXTERNAL' },
      none: { state: 'EMPTY' },
      n: { state: 'SCALAR', value: 7 },
    };
    const sidre = {
      groups: { values: { views } },
      buffers: { buffer_id_3: { data: [0.5, 1, 2, 3] } },
      external: { values: { z: [8, 9] } },
    };
    return decodeTree(await encode({ sidre }), sidreHdf5Protocol);
  };
  const [x, y] = [Float64Array.of(0.5, 2), Float64Array.of(1, 3)];
  expect(await open(view(8))).toEqual(treeFrom({ values: { x, y, z: [8, 9], none: null, n: 7 } }));
  await expect(open(view(8, 3))).rejects.toThrow(/views\/y\/schema: The values end at byte 48/);
});

test('a chunk that claims more than the file has is refused before the library sees it', async (context) => {
  const path = join(temporaryFolder(), 'chunked.hdf5');
  runPython(needPython(context, 'h5py'), script, 'make-chunked', path);
  const bytes = readFileSync(path);
  expect(treeAt(await decodeTree(bytes, hdf5Protocol), 'a')[1999]).toBe(1999n);
  const firstChunkSize = bytes.lastIndexOf('TREE\x01\x00') + 24;
  bytes.writeUInt32LE(1.5e9, firstChunkSize);
  await expect(decodeTree(bytes, hdf5Protocol)).rejects.toThrow(
    /a: .*an address lies beyond the end/,
  );
});
