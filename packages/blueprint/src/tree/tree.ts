import { LimitError, type Place, type TypedArray } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';

/**
 * Named children, in order. A `Map` is one. So is a group in an open HDF5 file, which reads a child
 * only when it is asked for.
 */
export interface TreeObject extends Iterable<readonly [name: string, child: Tree]> {
  /** The children's names, in order. */
  keys(): Iterable<string>;
  /** Whether a child has this name. */
  has(name: string): boolean;
  /** The child with this name. For a path, use `treeAt`. */
  get(name: string): Tree | undefined;
}

/** Children without names. */
export type TreeList = readonly Tree[];

/**
 * A Conduit node: an object, a list, a string, numbers, or `null` for an empty node. As in Conduit,
 * a single number is an array of length 1.
 */
export type Tree = TreeObject | TreeList | string | TypedArray | null;

const MAX_DEPTH = 128;

/** Whether `tree` has named children. */
export function isTreeObject(tree: unknown): tree is TreeObject {
  return typeof (tree as Partial<TreeObject> | null | undefined)?.get === 'function';
}

/** Whether `tree` has children without names. */
export function isTreeList(tree: unknown): tree is TreeList {
  return Array.isArray(tree);
}

/** Names joined by `/`, as in `fields/energy/values`; or a list of names, which may hold anything. */
export type TreePath = string | readonly string[];

/** The names in a path. */
export function namesIn(path: TreePath): readonly string[] {
  if (typeof path !== 'string') return path;
  return path.split('/').filter((name) => name !== '' && name !== '.');
}

/** The child called `name`. Those of a list are called `0`, `1` and so on. */
export function childOf(tree: Tree | undefined, name: string): Tree | undefined {
  if (isTreeObject(tree)) return tree.get(name);
  return isTreeList(tree) && /^\d+$/.test(name) ? tree[Number(name)] : undefined;
}

/**
 * The node at `path`, or `undefined` if there is none.
 *
 * @example
 * const energy = treeAt(domain, 'fields/energy/values');
 */
export function treeAt(tree: Tree, path: TreePath): Tree | undefined {
  return namesIn(path).reduce<Tree | undefined>(childOf, tree);
}

/** The children of an object or list, with their names. A leaf has none. */
export function childrenOf(tree: Tree | undefined): Iterable<readonly [string, Tree]> {
  if (isTreeObject(tree)) return tree;
  return isTreeList(tree) ? tree.map((item, index) => [String(index), item] as const) : [];
}

/** Refuses a node that lies more than 128 levels down, before recursion can exhaust the stack. */
export function checkTreeDepth(depth: number, { file }: Place = {}): void {
  if (depth <= MAX_DEPTH) return;
  const problem = `The tree is nested more than ${MAX_DEPTH} levels deep.`;
  throw new LimitError(file ? `${file}: ${problem}` : problem);
}

/** A few words on what `tree` is, for a message. */
export function describeTree(tree: Tree | undefined): string {
  if (tree === undefined || tree === null) return 'nothing';
  if (typeof tree === 'string') {
    return `the text ${JSON.stringify(tree.length > 40 ? `${tree.slice(0, 40)}…` : tree)}`;
  }
  if (isTypedArray(tree)) return tree.length === 1 ? `${tree[0]}` : `${tree.length} numbers`;
  return isTreeList(tree) ? 'a list' : 'an object';
}
