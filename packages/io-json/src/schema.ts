// A schema has the form of its tree, with a description in place of each leaf.
import { isTreeList, isTreeObject, type Tree, treeFrom } from '@meshwright/blueprint';
import { checkTreeDepth, LazyObject, type TreeCursor } from '@meshwright/blueprint/internal';
import type { Source } from '@meshwright/io';
import {
  bytesOf,
  checkExtent,
  describesLeaf,
  encodeCString,
  readDescribed,
  readDescription,
} from '@meshwright/io/internal';
import { scalarTypeOf, type TypedArray } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';

/** A tree's schema, and the bytes that it describes. */
export interface Packed {
  readonly schema: Tree;
  readonly pieces: readonly Uint8Array[];
}

/** Describes `tree`: with each leaf's `value`, or with its offset among the leaves end to end. */
export function pack(tree: Tree, withValues: boolean): Packed {
  const pieces: Uint8Array[] = [];
  let offset = 0;
  const describeLeaf = (leaf: string | TypedArray): Tree => {
    const numbers = typeof leaf === 'string' ? encodeCString(leaf) : leaf;
    const { name, bytes } = scalarTypeOf(numbers);
    const start = withValues ? 0 : offset;
    pieces.push(...bytesOf(numbers));
    offset += numbers.byteLength;
    return treeFrom({
      dtype: typeof leaf === 'string' ? 'char8_str' : name,
      number_of_elements: BigInt(numbers.length),
      offset: BigInt(start),
      stride: bytes,
      element_bytes: bytes,
      endianness: 'little',
      value: withValues ? leaf : undefined,
    });
  };
  const describe = (node: Tree, depth: number): Tree => {
    checkTreeDepth(depth);
    if (node === null) return new Map([['dtype', 'empty']]);
    if (typeof node === 'string' || isTypedArray(node)) return describeLeaf(node);
    if (isTreeList(node)) return node.map((item) => describe(item, depth + 1));
    return new Map([...node].map(([name, child]) => [name, describe(child, depth + 1)]));
  };
  return { schema: describe(tree, 0), pieces };
}

/** JSON's `[]` is read as an array of no numbers, but in a schema it is a list. */
export function isEmptyList({ tree }: TreeCursor): boolean {
  return isTypedArray(tree) && tree.length === 0;
}

/** The tree that `schema` describes in `data`. All of it is checked now, and read when it is asked for. */
export function unpack(schema: TreeCursor, data: Required<Source>): Tree {
  let next = 0;
  const plan = (node: TreeCursor): (() => Tree) => {
    if (typeof node.tree === 'string' || describesLeaf(node)) {
      const leaf = readDescription(node, next);
      if (!leaf) return () => null;
      checkExtent(node, leaf, data.size);
      next = leaf.end;
      return () => readDescribed(leaf, (target, offset) => data.readInto(target, offset));
    }
    if (node.tree === null) return () => null;
    if (!isTreeObject(node.tree) && !isTreeList(node.tree) && !isEmptyList(node)) {
      throw node.expected('the description of a leaf');
    }
    const children = new Map(node.children.map(([name, child]) => [name, plan(child)]));
    if (isTreeObject(node.tree))
      return () => new LazyObject(children.keys(), (name) => children.get(name)!());
    return () => [...children.values()].map((read) => read());
  };
  return plan(schema)();
}
