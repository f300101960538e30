import { promisify } from 'node:util';
import { constants, deflate, inflate } from 'node:zlib';
import { TOO_LONG, type Zlib } from './codec.js';

const LARGEST_CHUNK = 1 << 26;

/** Node's zlib. Each call runs in its thread pool, so blocks that are asked for together overlap. */
export const nodeZlib: Zlib = {
  inflate: (block, size) =>
    new Promise((resolve, reject) => {
      // With a byte to spare, one trip to the pool does the whole block.
      const chunkSize = Math.max(constants.Z_MIN_CHUNK, Math.min(size + 1, LARGEST_CHUNK));
      inflate(block, { chunkSize, maxOutputLength: Math.max(1, size) }, (error, bytes) => {
        if (!error) resolve(bytes);
        else reject(error instanceof RangeError ? new Error(TOO_LONG) : error);
      });
    }),
  deflate: (bytes) => promisify(deflate)(bytes),
};
