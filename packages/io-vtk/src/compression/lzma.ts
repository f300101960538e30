import type { Decompress } from './codec.js';
import { drain, streamOf } from './streams.js';

type Library = typeof import('xz-decompress');

/** VTK's LZMA blocks are `.xz` streams. The decoder is WebAssembly, loaded when first needed. */
export const decompressLzma: Decompress = async (block, size) => {
  const loaded = (await import('xz-decompress')) as Library & { default?: Library };
  const { XzReadableStream } = loaded.default ?? loaded;
  return drain(new XzReadableStream(streamOf(block)), size);
};
