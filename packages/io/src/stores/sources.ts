import { FileError } from '@meshwright/types';
import type { Source, Store } from './store.js';

/** Opens a file that has to be there. */
export async function openSource(store: Store, path: string): Promise<Source> {
  const source = await store.open(path);
  if (!source) throw new FileError(`${path}: There is no such file.`);
  return source;
}

/** A source over bytes that are already in memory. Nothing is copied. */
export function bytesSource(bytes: Uint8Array, name = '(memory)'): Source {
  return {
    name,
    size: bytes.length,
    read: (offset, length) => Promise.resolve(bytes.subarray(offset, offset + length)),
    readInto(target, offset) {
      const part = bytes.subarray(offset, offset + target.length);
      target.set(part);
      return part.length;
    },
    close: () => Promise.resolve(),
  };
}

/** All the bytes of `source`, which is closed afterwards. */
export async function readAndClose(source: Source): Promise<Uint8Array> {
  try {
    return await source.read(0, source.size);
  } finally {
    await source.close();
  }
}

/** A source that can be read without waiting: `source` itself, or else all of it in memory. */
export async function withDirectAccess(source: Source): Promise<Required<Source>> {
  const direct = source.readInto
    ? source
    : bytesSource(await source.read(0, source.size), source.name);
  return direct as Required<Source>;
}
