import { type Decompress, TOO_LONG } from './codec.js';

const SHORTEST_MATCH = 4;
/** A length of this value in a token goes on in the bytes that follow. */
const MORE = 15;
const CUT_OFF = 'it ends inside a sequence';

/** Where the bytes that go on with a length end: after the first from `start` on that is not 255. */
function endOfLength(block: Uint8Array, start: number): number {
  for (let at = start; at < block.length; at++) if (block[at] !== 255) return at + 1;
  throw new Error(CUT_OFF);
}

/** LZ4's block format: runs of literal bytes, each followed by a copy of earlier output. */
function decodeBlock(block: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let from = 0;
  let to = 0;
  while (from < block.length) {
    const token = block[from++];
    let literals = token >> 4;
    if (literals === MORE) {
      for (const end = endOfLength(block, from); from < end; from++) literals += block[from];
    }
    if (literals > block.length - from) throw new Error(CUT_OFF);
    if (literals > size - to) throw new Error(TOO_LONG);
    for (const end = to + literals; to < end; to++) output[to] = block[from++];
    if (from === block.length) break;

    if (from + 2 > block.length) throw new Error(CUT_OFF);
    const distance = block[from++] | (block[from++] << 8);
    let copied = (token & MORE) + SHORTEST_MATCH;
    if ((token & MORE) === MORE) {
      for (const end = endOfLength(block, from); from < end; from++) copied += block[from];
    }
    if (distance === 0 || distance > to) throw new Error('it copies from before its start');
    if (copied > size - to) throw new Error(TOO_LONG);
    // Byte by byte, because a copy may overlap what it writes.
    for (const end = to + copied; to < end; to++) output[to] = output[to - distance];
  }
  return output.subarray(0, to);
}

/** Unpacks a bare LZ4 block, with every length checked. */
export const decompressLz4: Decompress = (block, size) =>
  new Promise((resolve) => resolve(decodeBlock(block, size)));
