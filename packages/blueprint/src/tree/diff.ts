import { type Scalar, scalarTypeOf, type TypedArray } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import {
  checkTreeDepth,
  childOf,
  childrenOf,
  describeTree,
  isTreeList,
  isTreeObject,
  type Tree,
} from './tree.js';

/** One place where two trees differ. */
export interface TreeDifference {
  readonly path: string;
  readonly message: string;
}

/** What counts as a difference. */
export interface DiffOptions {
  /** How far apart two numbers may be. Default: 0. */
  readonly tolerance?: number;
  /** Compare numbers by value alone, as after a trip through JSON or YAML. Default: `false`. */
  readonly ignoreTypes?: boolean;
}

function areClose(a: Scalar, b: Scalar, tolerance: number): boolean {
  // These comparisons are exact between a bigint and a number, and hold for infinities.
  if ((a <= b && a >= b) || (Number.isNaN(a) && Number.isNaN(b))) return true;
  const gap = typeof a === 'bigint' && typeof b === 'bigint' ? a - b : Number(a) - Number(b);
  return tolerance > 0 && Math.abs(Number(gap)) <= tolerance;
}

function compareNumbers(a: TypedArray, b: TypedArray, options: DiffOptions): string | undefined {
  const [typeA, typeB] = [scalarTypeOf(a).name, scalarTypeOf(b).name];
  if (typeA !== typeB && !options.ignoreTypes) return `The type is ${typeA} against ${typeB}.`;
  if (a.length !== b.length) return `The length is ${a.length} against ${b.length}.`;
  let [first, count] = [0, 0];
  for (let at = 0; at < a.length; at++) {
    if (!areClose(a[at], b[at], options.tolerance ?? 0) && count++ === 0) first = at;
  }
  if (count === 0) return undefined;
  return `${count} of ${a.length} numbers differ. Entry ${first} is ${a[first]} against ${b[first]}.`;
}

function* compare(
  a: Tree,
  b: Tree,
  names: string[],
  options: DiffOptions,
): Generator<TreeDifference> {
  checkTreeDepth(names.length);
  const found = (message: string, ...more: string[]): TreeDifference => ({
    path: [...names, ...more].join('/'),
    message,
  });
  if (isTypedArray(a) && isTypedArray(b)) {
    const message = compareNumbers(a, b, options);
    if (message) yield found(message);
  } else if ((isTreeObject(a) && isTreeObject(b)) || (isTreeList(a) && isTreeList(b))) {
    const met = new Set<string>();
    for (const [name, child] of childrenOf(a)) {
      const other = childOf(b, name);
      met.add(name);
      if (other === undefined) yield found('Only the first tree has this.', name);
      else yield* compare(child, other, [...names, name], options);
    }
    for (const name of isTreeList(b) ? b.map((_, index) => String(index)) : b.keys()) {
      if (!met.has(name)) yield found('Only the second tree has this.', name);
    }
  } else if (a !== b) {
    yield found(`There is ${describeTree(a)} against ${describeTree(b)}.`);
  }
}

/**
 * Every place where two trees differ. NaN equals NaN, and the order of names does not count.
 *
 * @example
 * for (const { path, message } of diffTrees(before, after, { tolerance: 1e-12 })) console.log(path, message);
 */
export function diffTrees(a: Tree, b: Tree, options: DiffOptions = {}): TreeDifference[] {
  return [...compare(a, b, [], options)];
}
