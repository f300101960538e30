import { TOO_LONG, type Zlib } from './codec.js';

const LARGEST_CHUNK = 1 << 26;
/** A block of fewer compressed bytes is unpacked sooner than it is handed to another thread. */
const WORTH_A_THREAD = 1 << 13;

/** Node's zlib. Work goes to its thread pool, so blocks that are asked for together overlap. */
export function nodeZlib(node: NodeJS.Process): Zlib {
  const { constants, deflate, inflate, inflateSync } = node.getBuiltinModule('node:zlib');
  const { promisify } = node.getBuiltinModule('node:util');
  const [inflateInPool, deflateInPool] = [promisify(inflate), promisify(deflate)];
  return {
    async inflate(block, size) {
      // With a byte to spare, one pass does the whole block.
      const chunkSize = Math.max(constants.Z_MIN_CHUNK, Math.min(size + 1, LARGEST_CHUNK));
      const options = { chunkSize, maxOutputLength: Math.max(1, size) };
      try {
        if (block.length < WORTH_A_THREAD) return inflateSync(block, options);
        return await inflateInPool(block, options);
      } catch (error) {
        throw error instanceof RangeError ? new Error(TOO_LONG) : error;
      }
    },
    deflate: (bytes) => deflateInPool(bytes),
  };
}
