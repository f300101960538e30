import type { Tree } from '@meshwright/blueprint';
import type { Content, Source } from '../stores/store.js';

/** A file that holds a tree. */
export interface TreeFile {
  /** Parts of it may be read only when they are asked for, so use it before closing. */
  readonly tree: Tree;
  /** Lets go of the tree. The source stays open. */
  close(): void;
}

/** Gives the bytes of the file whose name is that of the open one and then `suffix`, if there is one. */
export type ReadSidecar = (suffix: string) => Promise<Uint8Array | undefined>;

/** One way to keep a Conduit tree in a file. */
export interface Protocol {
  /** As a root file's `protocol/name` gives it. It is also the extension of data files. */
  readonly name: string;
  /** Other names that root files give it. */
  readonly aliases?: readonly string[];
  /** Whether the file is of this protocol, to judge by its first bytes. */
  recognizes(source: Source, sidecar?: ReadSidecar): Promise<boolean>;
  /** Opens the tree in a file of this protocol. */
  open(source: Source, sidecar?: ReadSidecar): Promise<TreeFile>;
}

/** A protocol that can also be written. */
export interface WritableProtocol extends Protocol {
  /** Whether an index has no partition pattern where printf patterns can describe the layout. */
  readonly prefersPrintfIndex?: boolean;
  /** The protocol of its `.root` files, where Conduit would not recognise this one in them. */
  readonly rootProtocol?: WritableProtocol;
  /** The bytes of a file that holds `tree`. */
  encode(tree: Tree): Content;
  /** Further files, by what follows the name of the first in theirs. */
  sidecars?(tree: Tree): Readonly<Record<string, Content>>;
}
