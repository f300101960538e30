import { scalarTypeOf, type TypedArray } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import { checkTreeDepth, childOf, isTreeList, isTreeObject, type Tree } from './tree.js';

/** How much of a tree to show. What is left out comes from the middle. */
export interface SummaryOptions {
  /** The most children of one node. Default: 12. */
  readonly children?: number;
  /** The most numbers of one array. Default: 6. */
  readonly values?: number;
}

/** The first and last of `count` positions, `most` in all, with `undefined` for the gap. */
function ends(count: number, most: number): (number | undefined)[] {
  const run = (start: number, length: number): number[] =>
    Array.from({ length }, (_, n) => start + n);
  if (count <= most) return run(0, count);
  return [...run(0, Math.ceil(most / 2)), undefined, ...run(count - (most >> 1), most >> 1)];
}

/** In quotes, with nothing in it that a terminal would act on. */
function quoted(text: string): string {
  const escape = (c: string): string => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, escape);
}

function showNumbers(numbers: TypedArray, most: number): string {
  const { name } = scalarTypeOf(numbers);
  if (numbers.length === 1) return `${numbers[0]} (${name})`;
  const shown = ends(numbers.length, most).map((at) => (at === undefined ? '…' : numbers[at]));
  return `[${shown.join(', ')}] (${numbers.length} × ${name})`;
}

function* linesOf(
  tree: Tree,
  label: string,
  depth: number,
  limits: Required<SummaryOptions>,
): Generator<string, void, void> {
  checkTreeDepth(depth);
  if (tree === null) return yield `${label}null`;
  if (typeof tree === 'string') return yield label + quoted(tree);
  if (isTypedArray(tree)) return yield label + showNumbers(tree, limits.values);
  const names = isTreeObject(tree) ? [...tree.keys()] : tree.map((_, index) => String(index));
  if (names.length === 0) return yield label + (isTreeList(tree) ? '[]' : '{}');
  if (label) yield label.trimEnd();
  const indent = '  '.repeat(depth);
  for (const at of ends(names.length, limits.children)) {
    if (at === undefined) {
      yield `${indent}… (${names.length - limits.children} more)`;
      continue;
    }
    const name = names[at];
    const key = isTreeList(tree) ? '-' : `${/^[\w.-]+$/.test(name) ? name : quoted(name)}:`;
    yield* linesOf(childOf(tree, name)!, `${indent}${key} `, depth + 1, limits);
  }
}

/**
 * An outline of `tree` for people to read, with each array's length and type.
 *
 * @example
 * console.log(summarizeTree(await readTree('sim.root')));
 */
export function summarizeTree(
  tree: Tree,
  { children = 12, values = 6 }: SummaryOptions = {},
): string {
  return [...linesOf(tree, '', 0, { children, values })].join('\n');
}
