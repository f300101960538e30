import type { Zlib } from './codec.js';
import { drain, streamOf } from './streams.js';

/** The browser's zlib. */
export const webZlib: Zlib = {
  inflate: (block, size) =>
    drain(streamOf(block).pipeThrough(new DecompressionStream('deflate')), size),
  async deflate(bytes) {
    const packed = streamOf(bytes).pipeThrough(new CompressionStream('deflate'));
    return new Uint8Array(await new Response(packed).arrayBuffer());
  },
};
