import { DataError, MAX_ID, type Scalar, type TypedArray } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import { checkTreeDepth, isTreeList, isTreeObject, type Tree } from './tree.js';

/** A tree written with JavaScript's own objects, arrays and numbers. */
export type TreeLiteral =
  Tree | Scalar | readonly TreeLiteral[] | { readonly [name: string]: TreeLiteral | undefined };

/** Named children for a tree. Those that are `undefined` are left out. */
export type Entries = Record<string, TreeLiteral | undefined>;

function isScalar(value: unknown): value is Scalar {
  return typeof value === 'number' || typeof value === 'bigint';
}

function arrayOf(numbers: readonly Scalar[]): TypedArray {
  if (numbers.length > 0 && numbers.every((each) => typeof each === 'bigint')) {
    const unsigned = numbers.some((each) => each >= 2n ** 63n);
    return unsigned ? BigUint64Array.from(numbers) : BigInt64Array.from(numbers);
  }
  const isSmallInteger = (each: Scalar): boolean =>
    Number.isInteger(each) && Math.abs(Number(each)) <= MAX_ID && !Object.is(each, -0);
  const small = numbers.length > 0 && numbers.every(isSmallInteger);
  return small ? Int32Array.from(numbers, Number) : Float64Array.from(numbers, Number);
}

/** @param inTree - Whether this lies in what is a tree already, where `[]` is a list. */
function convert(literal: TreeLiteral, depth: number, inTree: boolean): Tree {
  checkTreeDepth(depth);
  if (literal === null || typeof literal === 'string' || isTypedArray(literal)) return literal;
  if (isScalar(literal)) return arrayOf([literal]);
  if (typeof literal !== 'object') throw new DataError(`A tree cannot hold a ${typeof literal}.`);
  if (isTreeList(literal)) {
    const items: readonly TreeLiteral[] = literal;
    if (items.length === 0 && inTree) return [];
    return items.every(isScalar)
      ? arrayOf(items)
      : items.map((item) => convert(item, depth + 1, inTree));
  }
  const tree = new Map<string, Tree>();
  for (const [name, child] of isTreeObject(literal) ? literal : Object.entries(literal)) {
    if (child !== undefined) tree.set(name, convert(child, depth + 1, isTreeObject(literal)));
  }
  return tree;
}

/**
 * A tree of `Map`s with the content of `literal`, whose typed arrays it shares. Numbers become
 * `int32` if they are all whole and fit, and otherwise `float64`; `bigint`s become 64-bit integers.
 * `[]` is an array of no numbers, except in a `Map`. Given a tree in an open file, it reads all of it.
 *
 * @example
 * const coords = treeFrom({ type: 'rectilinear', values: { x: [0, 0.5, 2], y: new Float32Array(9) } });
 */
export function treeFrom(literal: TreeLiteral): Tree {
  return convert(literal, 0, false);
}

/** All of `tree` in memory. */
export function loaded(tree: Tree): Tree {
  return convert(tree, 0, true);
}
