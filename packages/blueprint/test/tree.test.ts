import { expect, test } from 'vitest';
import { diffTrees, summarizeTree, treeAt, treeFrom, withTreeAt } from '../src/index.js';

test('a changed tree shares the rest, and the first stays as it was', () => {
  const values = Float32Array.of(1, 2);
  const tree = treeFrom({ a: { values, b: 1 }, list: ['x', 'y'] });
  const changed = withTreeAt(withTreeAt(tree, ['new/name', 'c'], 2.5), 'a/b', undefined);
  expect(treeAt(changed, 'a/values')).toBe(values);
  expect(treeAt(changed, ['new/name', 'c'])).toEqual(Float64Array.of(2.5));
  expect([treeAt(changed, 'a/b'), treeAt(tree, 'a/b')]).toEqual([undefined, Int32Array.of(1)]);
  expect(treeAt(withTreeAt(withTreeAt(tree, 'list/2', 'z'), 'list/0', undefined), 'list')).toEqual([
    'y',
    'z',
  ]);
  expect(() => withTreeAt(tree, 'a/values/x', 1)).toThrow('Cannot put "x" into 2 numbers.');
});

test('a diff gives every difference with its path', () => {
  const a = treeFrom({
    same: [NaN, Infinity],
    n: [1.5, 2, 3],
    type: 1,
    gone: 'x',
    list: ['a'],
    kind: {},
  });
  const b = treeFrom({
    n: [1.5, 2.25, 3],
    same: [NaN, Infinity],
    type: 1n,
    list: ['b', 'c'],
    kind: null,
  });
  expect(diffTrees(a, b).map(({ path }) => path)).toEqual([
    'n',
    'type',
    'gone',
    'list/0',
    'list/1',
    'kind',
  ]);
  expect(diffTrees(a, b)[0].message).toBe('1 of 3 numbers differ. Entry 1 is 2 against 2.25.');
  expect(diffTrees(a, b, { tolerance: 0.25, ignoreTypes: true })[0].path).toBe('gone');
  expect(
    diffTrees(treeFrom(2n ** 53n + 1n), treeFrom(2 ** 53), { ignoreTypes: true }),
  ).toHaveLength(1);
});

test('a summary shortens what is long, and escapes what a terminal would act on', () => {
  const tree = treeFrom({
    x: [0, 1, 2, 3, 4],
    'a\x9bb': 'text',
    skipped: 1,
    list: [{ n: 0.5 }, null],
  });
  expect(summarizeTree(tree, { children: 3, values: 4 }).split('\n')).toEqual([
    'x: [0, 1, …, 3, 4] (5 × int32)',
    '"a\\u009bb": "text"',
    '… (1 more)',
    'list:',
    '  -',
    '    n: 0.5 (float64)',
    '  - null',
  ]);
});
