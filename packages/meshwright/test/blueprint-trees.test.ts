import { diffTrees, isTreeList, isTreeObject, treeAt, treeFrom } from '@meshwright/blueprint';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryStore, readTree, writeTree } from '../src/files/index.js';

const AWKWARD = [
  '__proto__',
  'constructor',
  'dtype',
  'value',
  'schema',
  'nan',
  '1',
  '01',
  'null',
  'true',
  '..',
  '<<',
  ' a ',
  'a: b',
  '# {x}',
  '- [',
  'größe',
  '\n',
  '"\\',
  '',
  '.',
  'a/b',
];
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: 'binary' }).filter((each) => !each.includes('\0')),
);
const special = fc.array(fc.constantFrom(NaN, Infinity, -Infinity, -0, 5e-324, 1e21), {
  maxLength: 3,
});
const numbers = fc.oneof(
  ...[
    'int8',
    'uint8',
    'int16',
    'uint16',
    'int32',
    'uint32',
    'bigInt64',
    'bigUint64',
    'float32',
    'float64',
  ].map((type) => fc[`${type}Array`]({ maxLength: 4 })),
  special.map((values) => Float64Array.from(values)),
  special.map((values) => Float32Array.from(values)),
  fc.constantFrom(
    BigInt64Array.of(-(2n ** 63n), 2n ** 53n + 1n),
    BigUint64Array.of(2n ** 64n - 1n),
  ),
);

function trees(name) {
  return fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 4 },
      numbers,
      text,
      fc.constant(null),
      tie('object'),
      fc.array(tie('node'), { maxLength: 3 }),
    ),
    object: fc
      .uniqueArray(fc.tuple(name, tie('node')), { selector: ([key]) => key, maxLength: 5 })
      .map((entries) => new Map(entries)),
  })).object;
}

/** A tree as nested arrays, so that the order of names counts, with `leaf` applied to each array. */
function outline(tree, leaf) {
  if (isTreeObject(tree))
    return { object: [...tree].map(([name, child]) => [name, outline(child, leaf)]) };
  return isTreeList(tree)
    ? tree.map((item) => outline(item, leaf))
    : ArrayBuffer.isView(tree)
      ? leaf(tree)
      : tree;
}

async function roundTrip(tree, protocol) {
  const store = memoryStore();
  await writeTree(tree, `tree.${protocol}`, { store });
  return readTree(`tree.${protocol}`, { store });
}

test.each(['hdf5', 'conduit_json', 'conduit_base64_json', 'conduit_bin'])(
  'any tree comes back from %s exactly',
  async (protocol) => {
    const name = protocol === 'hdf5' ? text.filter((each) => !/^\.?$|\//.test(each)) : text;
    const exactly = (array) => [array.constructor.name, ...array];
    const property = fc.asyncProperty(trees(name), async (tree) => {
      expect(outline(await roundTrip(tree, protocol), exactly)).toEqual(outline(tree, exactly));
    });
    await fc.assert(property, { numRuns: 200 });
  },
);

test.each(['json', 'yaml'])(
  'any tree comes back from %s, which has no types, with the same values',
  async (protocol) => {
    const byValue = (array) =>
      Array.from(array, (value) => (/Float/.test(array.constructor.name) ? value : BigInt(value)));
    const property = fc.asyncProperty(trees(text), async (tree) => {
      expect(outline(await roundTrip(tree, protocol), byValue)).toEqual(outline(tree, byValue));
    });
    await fc.assert(property, { numRuns: 200 });
  },
);

test('a schema may give strides, odd offsets, either byte order and the names of C types', async () => {
  const data = Buffer.from([9, 0, 1, 7, 0, 2, 7, 104, 105, 0, 33]);
  const schema = {
    wide: { dtype: 'short', number_of_elements: 2, offset: 1, stride: 3, endianness: 'big' },
    next: 'uint8',
    word: { dtype: 'char8_str', length: 4 },
  };
  const open = (bytes) =>
    readTree('a.bin', {
      store: memoryStore({ 'a.bin': bytes, 'a.bin_json': JSON.stringify(schema) }),
    });
  expect(
    diffTrees(
      await open(data),
      treeFrom({ wide: Int16Array.of(1, 2), next: Uint8Array.of(7), word: 'hi' }),
    ),
  ).toEqual([]);
  await expect(open(data.subarray(0, 9))).rejects.toThrow(
    'a.bin_json: word: The values end at byte 11, but there are 9 bytes',
  );
});

test.each([
  [{ dtype: 'int8', value: 128 }, /value: Entry 0 is 128, which int8 cannot hold/],
  [{ dtype: 'uint64', value: -1 }, /uint64 cannot hold/],
  [{ dtype: 'int32', number_of_elements: 2, value: 1 }, /Expected 2 numbers/],
  [{ dtype: 'float64', number_of_elements: 1e12 }, /schema of a conduit_bin file/],
  [{ dtype: 'float16', value: 1 }, /"float16" is not known/],
])('the conduit_json leaf %j is refused', async (a, message) => {
  await expect(
    readTree('a.json', { store: memoryStore({ 'a.json': JSON.stringify({ a }) }) }),
  ).rejects.toThrow(message);
});

test('base64 is what other programs make of the bytes', async () => {
  const [store, bytes] = [memoryStore(), Uint8Array.from({ length: 30_001 }, (_, n) => n * 7)];
  await writeTree(
    { a: bytes.subarray(0, 12_289), b: bytes.subarray(12_289) },
    'a.conduit_base64_json',
    { store },
  );
  const { data } = JSON.parse(Buffer.from(store.files.get('a.conduit_base64_json')).toString());
  expect(data.base64).toBe(Buffer.from(bytes).toString('base64'));
  expect(treeAt(await readTree('a.conduit_base64_json', { store }), 'b')).toHaveLength(17_712);
});

test.each([
  '// A note.\n{"a": {"value": 1, "dtype": "uint8"}}',
  '/* A note. */ {"schema": {"a": {"dtype": "uint8"}}, "data": {"base64": "AQ=="}}',
  '{"data": {"base64": "AQ=="}, "schema": {"a": "uint8"}}',
])('%j is known by its content', async (content) => {
  const tree = await readTree('a.root', { store: memoryStore({ 'a.root': content }) });
  expect(treeAt(tree, 'a')).toEqual(Uint8Array.of(1));
});
