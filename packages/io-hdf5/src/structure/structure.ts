// The library takes a few hundred microseconds for each node, and a run has millions. So the parts of
// HDF5 that hold nearly all of Conduit's nodes are read here: groups of version 2, and datasets in
// one piece. The library reads the rest, such as compressed arrays.
import type { Tree } from '@meshwright/blueprint';
import { cutOff } from '../errors.js';
import { SIGNATURE, SUPERBLOCK_BYTES } from '../layout.js';
import { plainDataset } from './dataset.js';
import { BeyondUs, type FileBytes } from './file-bytes.js';
import { type Group, readGroup } from './group.js';
import { readObjectHeader } from './object-header.js';

/** The address of the top group, or `undefined` if the file is of a kind for the library. */
export function findTopGroup(file: FileBytes): number | undefined {
  const { size, name } = file.source;
  if (size < SUPERBLOCK_BYTES) return undefined;
  const head = file.view(0, SUPERBLOCK_BYTES);
  const [version, addressBytes, lengthBytes] = head.subarray(SIGNATURE.length);
  const isOurs = (version === 2 || version === 3) && addressBytes === 8 && lengthBytes === 8;
  if (!isOurs || SIGNATURE.some((byte, at) => head[at] !== byte)) return undefined;
  const superblock = file.record(0, SUPERBLOCK_BYTES - 4, '').skip(12);
  const [base, end, top] = [superblock.uint(8), superblock.skip(8).uint(8), superblock.uint(8)];
  if (base !== 0) return undefined;
  if (end > size) throw cutOff(size, end, { file: name });
  return top;
}

/** The group at `address`; or a function that reads the leaf there; or `undefined` if the library must. */
export function readNode(
  file: FileBytes,
  address: number | undefined,
): Group | (() => Tree) | undefined {
  if (address === undefined) return undefined;
  try {
    const messages = readObjectHeader(file, address);
    return readGroup(file, messages) ?? plainDataset(file, messages);
  } catch (error) {
    if (error instanceof BeyondUs) return undefined;
    throw error;
  }
}
