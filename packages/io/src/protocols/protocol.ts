import { type Tree, treeFrom } from '@meshwright/blueprint';
import { bytesSource } from '../stores/reading.js';
import type { Content, Source } from '../stores/store.js';

/** A file that holds a tree. */
export interface TreeFile {
  /** Parts of it may be read only when they are asked for, so use it before closing. */
  readonly tree: Tree;
  /** Lets go of the tree. The source stays open. */
  close(): void;
}

/** One way to keep a Conduit tree in a file. */
export interface Protocol {
  /** As a root file's `protocol/name` gives it. It is also the extension of data files. */
  readonly name: string;
  /** Other names that root files give it. */
  readonly aliases?: readonly string[];
  /** Whether an index has no partition pattern where printf patterns can describe the layout. */
  readonly prefersPrintfIndex?: boolean;
  /** Whether the file's first bytes are of this protocol. */
  recognizes(source: Source): Promise<boolean>;
  open(source: Source): Promise<TreeFile>;
  encode(tree: Tree): Content;
}

/**
 * The whole tree in a file, or in the bytes of one.
 *
 * @example
 * const tree = await readTree(await response.bytes(), hdf5Protocol);
 */
export async function readTree(input: Source | Uint8Array, protocol: Protocol): Promise<Tree> {
  const file = await protocol.open(ArrayBuffer.isView(input) ? bytesSource(input) : input);
  try {
    return treeFrom(file.tree);
  } finally {
    file.close();
  }
}
