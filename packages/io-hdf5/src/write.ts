// h5wasm can make no null dataspace, which is Conduit's empty node, and builds a file in memory. The
// few structures that a tree needs are written here instead, and its arrays are never copied.
import { isTreeList, isTreeObject, type Tree } from '@meshwright/blueprint';
import { checkTreeDepth, childrenOf } from '@meshwright/blueprint/internal';
import { bytesOf, coalesced, encodeCString } from '@meshwright/io/internal';
import { scalarTypeOf, type TypedArray, UnsupportedError } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import { SIGNATURE, SUPERBLOCK_BYTES } from './layout.js';
import {
  ascii,
  CHARACTER_TYPE,
  datasetMessages,
  EMPTY_TYPE,
  groupMessages,
  NO_ADDRESS,
  numberType,
  uint,
} from './messages.js';
import { checksum } from './structure/checksum.js';

/** A link, with its name, has to fit in one message. */
const LONGEST_NAME = 65_000;

/** `parts` end to end, and their checksum. */
function record(parts: readonly (readonly number[])[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 4));
  let at = 0;
  for (const part of parts) for (const byte of part) bytes[at++] = byte;
  bytes.set(uint(checksum(bytes.subarray(0, at)), 4), at);
  return bytes;
}

/** Lays out children before their parents, so that every address is known when it is needed. */
class FileLayout {
  readonly pieces: Uint8Array[] = [];
  size = SUPERBLOCK_BYTES;
  readonly #encoder = new TextEncoder();

  /** Adds a node, and gives the address of its header. */
  add(tree: Tree, path: string, depth: number): number {
    checkTreeDepth(depth);
    if (tree === null) return this.#header(datasetMessages(EMPTY_TYPE, null, 0, 0));
    if (typeof tree === 'string') return this.#dataset(CHARACTER_TYPE, encodeCString(tree));
    if (isTypedArray(tree)) return this.#dataset(numberType(scalarTypeOf(tree)), tree);
    const links = Array.from(childrenOf(tree), ([name, child]) => {
      const bytes = this.#encoder.encode(name);
      if (/^\.?$|[/\0\p{Cs}]/u.test(name) || bytes.length > LONGEST_NAME) {
        throw new UnsupportedError(
          `HDF5 cannot hold the name ${JSON.stringify(name.slice(0, 200))} in ${path}/.`,
        );
      }
      return [bytes, this.add(child, `${path}/${name}`, depth + 1)] as const;
    });
    return this.#header(groupMessages(links, isTreeList(tree)));
  }

  #dataset(type: number[], values: TypedArray): number {
    const address = this.size;
    for (const piece of bytesOf(values)) this.#append(piece);
    return this.#header(datasetMessages(type, values.length, address, values.byteLength));
  }

  #header(messages: number[][]): number {
    const size = messages.reduce((sum, message) => sum + message.length, 0);
    const [version, fourByteSize] = [2, 2];
    return this.#append(
      record([[...ascii('OHDR'), version, fourByteSize, ...uint(size, 4)], ...messages]),
    );
  }

  #append(piece: Uint8Array): number {
    this.pieces.push(piece);
    return (this.size += piece.length) - piece.length;
  }
}

/** The bytes of an HDF5 file that holds `tree` as Conduit lays it out. */
export function* encodeHdf5(tree: Tree): Generator<Uint8Array> {
  if (!isTreeObject(tree) && !isTreeList(tree)) {
    throw new UnsupportedError('The top of an HDF5 file is an object or a list, not a leaf.');
  }
  const layout = new FileLayout();
  const top = layout.add(tree, '', 0);
  const [version, addressBytes, base, extension] = [2, 8, uint(0, 8), NO_ADDRESS];
  const superblock = record([
    SIGNATURE,
    [version, addressBytes, addressBytes, 0],
    base,
    extension,
    uint(layout.size, 8),
    uint(top, 8),
  ]);
  yield* coalesced([superblock, ...layout.pieces]);
}
