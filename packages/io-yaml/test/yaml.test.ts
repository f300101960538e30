import { treeAt, treeFrom } from '@meshwright/blueprint';
import { decodeTree } from '@meshwright/io';
import { expect, test } from 'vitest';
import { parse as parseWithLibrary } from 'yaml';
import { yamlProtocol } from '../src/index.js';

const parse = (text) => decodeTree(Buffer.from(text), yamlProtocol);

test.each([
  ['a: 1', Int32Array.of(1)],
  ['a: 1.0D+03', Float64Array.of(1000)],
  ['a: "1"', '1'],
  ['a: 1st', '1st'],
  ['a: inf', 'inf'],
  ['a:', null],
  ['a: [1.0, "nan", .inf]', Float64Array.of(1, NaN, Infinity)],
  ['a: [1, # one\n  nan]', Float64Array.of(1, NaN)],
  ['a:\n- 1\n- 9007199254740993', BigInt64Array.of(1n, 9007199254740993n)],
  ['a: [[1, 2], [3]]', [Int32Array.of(1, 2), Int32Array.of(3)]],
  ['# [7, 8]\nb: [1]\na: "x [2, 3]"', 'x [2, 3]'],
  ['a: |\n  [1,\n  2]\n', '[1,\n2]\n'],
  ['a: 1 # see [2', Int32Array.of(1)],
  ['b: &b [1, 2]\na: *b', Int32Array.of(1, 2)],
  ['b: &b {a: 1, c: 2}\n<<: *b', Int32Array.of(1)],
  ['a:\r\tb: [1]\r', new Map([['b', Int32Array.of(1)]])],
])('%j', async (text, expected) => {
  expect(treeAt(await parse(text), 'a')).toStrictEqual(expected);
});

const aliasBomb = Array.from(
  { length: 30 },
  (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]`,
).join('\n');

test.each([
  ['a: [1,\n  2,\n  3]\nb: 1\nb: 2', /line 5: The name "b" comes twice/],
  ['a: 1\nb: [1, 2, 3', /line 2: .* cut off/],
  ['a:\n  b:\n\tc: 1\n    d: 2', /line 3: .*Tabs/],
  ['a:\u00a0 1\nb: 2', /non-breaking space/],
  ['a: &a [*a]', /\*a has no whole anchor/],
  ['a: 1\n---\nb: 2', /more than one document/],
  [`k0: &k0 [a, b]\n${aliasBomb}`, /Aliases expand to more than/],
  ['['.repeat(200) + ']'.repeat(200), /nested/],
  ['['.repeat(20_000) + ']'.repeat(20_000), /nested/],
])('fault %# is named', async (text, message) => {
  await expect(parse(text)).rejects.toThrow(message);
});

test('what is written is plain YAML, with no brace for Conduit to take for JSON', () => {
  const plain = { a: [0.5, 1e21], 'b: #': [{ no: null, c: '{d}' }, 'e'], '1': '1' };
  const text = Buffer.concat([...yamlProtocol.encode(treeFrom(plain))]).toString();
  expect(parseWithLibrary(text, { version: '1.1' })).toEqual(plain);
  expect(text).not.toContain('{');
});
