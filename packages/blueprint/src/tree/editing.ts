import { DataError } from '@meshwright/types';
import {
  childOf,
  describeTree,
  isTreeList,
  isTreeObject,
  namesIn,
  type Tree,
  type TreePath,
} from './tree.js';
import { treeFrom, type TreeLiteral } from './tree-from.js';

function replace(
  tree: Tree | undefined,
  names: readonly string[],
  value: Tree | undefined,
): Tree | undefined {
  if (names.length === 0) return value;
  const [name, ...rest] = names;
  const earlier = childOf(tree, name);
  if (value === undefined && earlier === undefined) return tree;
  const child = replace(earlier, rest, value);
  if (isTreeList(tree) && /^\d+$/.test(name) && Number(name) <= tree.length) {
    return tree.toSpliced(Number(name), 1, ...(child === undefined ? [] : [child]));
  }
  if (tree !== undefined && tree !== null && !isTreeObject(tree)) {
    throw new DataError(`Cannot put ${JSON.stringify(name)} into ${describeTree(tree)}.`);
  }
  const children = new Map(tree);
  if (child === undefined) children.delete(name);
  else children.set(name, child);
  return children;
}

/**
 * A tree like `tree` with `value` at `path`, or for `undefined`, with nothing there. Missing parents
 * are made, and all the rest is shared.
 *
 * @example
 * const later = withTreeAt(domain, 'state/cycle', 101);
 */
export function withTreeAt(tree: Tree, path: TreePath, value: TreeLiteral | undefined): Tree {
  return replace(tree, namesIn(path), value === undefined ? value : treeFrom(value)) ?? null;
}
