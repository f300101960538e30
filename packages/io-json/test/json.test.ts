import { treeAt, treeFrom } from '@meshwright/blueprint';
import { decodeTree } from '@meshwright/io';
import { expect, test } from 'vitest';
import { jsonProtocol } from '../src/index.js';

const parse = (text) => decodeTree(Buffer.from(text), jsonProtocol);

test.each([
  ['1', Int32Array.of(1)],
  ['1.0', Float64Array.of(1)],
  ['[1, 2.5e0, "nan", "-inf"]', Float64Array.of(1, 2.5, NaN, -Infinity)],
  ['[NaN, Infinity]', Float64Array.of(NaN, Infinity)],
  ['[1, 9007199254740993]', BigInt64Array.of(1n, 9007199254740993n)],
  ['[3000000000, 0.5]', Float64Array.of(3e9, 0.5)],
  ['18446744073709551615', BigUint64Array.of(2n ** 64n - 1n)],
  ['[1, /* two */ 2, // three\n 3,]', Int32Array.of(1, 2, 3)],
  ['[]', new Float64Array(0)],
  ['[[1], [2]]', [Int32Array.of(1), Int32Array.of(2)]],
  ['[1, "2"]', [Int32Array.of(1), '2']],
  ['"nan"', 'nan'],
  ['"\\u00e9\\n\\""', 'é\n"'],
  ['null', null],
])('%s', async (text, expected) => {
  expect(treeAt(await parse(`{"a": ${text}}`), 'a')).toStrictEqual(expected);
});

test('names keep their order, even those that look like numbers', async () => {
  const tree = await parse('{"b": 1, "2": 1, "__proto__": 1, "1": 1}');
  expect([...tree.keys()]).toEqual(['b', '2', '__proto__', '1']);
});

test.each([
  ['{\n"a": [1, 2', /line 2: Expected "," or "]", but the file ends/],
  ['{\n\n"a": [1 2]}', /line 3: .* but found "2]}"/],
  ['{"a": "b', /ends inside a string/],
  ['{"a": 1, "a": 2}', /"a" comes twice/],
  ['{"a": 1} x', /Expected the end of the file/],
  ['['.repeat(100_000), /more than 128 levels/],
])('fault %# is named', async (text, message) => {
  await expect(parse(text)).rejects.toThrow(message);
});

test('what is written is plain JSON', () => {
  const tree = treeFrom({ a: [0.5, NaN, 1e21], 'b"': [{ c: null }, 'd'], e: {} });
  const text = Buffer.concat([...jsonProtocol.encode(tree)]).toString();
  expect(JSON.parse(text)).toEqual({ a: [0.5, 'nan', 1e21], 'b"': [{ c: null }, 'd'], e: {} });
});
