import { readSync } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { FileError, LimitError } from '@meshwright/types';
import type { Source } from '../store.js';
import { asFileError } from './errors.js';

/** One system call moves less than 2 GiB. */
const LARGEST_READ = 1 << 30;

function allocateBytes(length: number, name: string): Uint8Array {
  try {
    return new Uint8Array(length);
  } catch (cause) {
    throw new LimitError(`${name}: Cannot hold ${length} bytes of it in memory.`, { cause });
  }
}

function sourceOf(handle: FileHandle, name: string, size: number): Source {
  return {
    name,
    size,
    async read(offset, length) {
      const bytes = allocateBytes(Math.max(0, Math.min(length, size - offset)), name);
      let filled = 0;
      try {
        while (filled < bytes.length) {
          const wanted = Math.min(bytes.length - filled, LARGEST_READ);
          const { bytesRead } = await handle.read(bytes, filled, wanted, offset + filled);
          if (bytesRead === 0) break;
          filled += bytesRead;
        }
      } catch (error) {
        throw asFileError(error, name, 'read');
      }
      return bytes.subarray(0, filled);
    },
    readInto(target, offset) {
      let filled = 0;
      try {
        while (filled < target.length && offset + filled < size) {
          const wanted = Math.min(target.length - filled, LARGEST_READ);
          const bytesRead = readSync(handle.fd, target, filled, wanted, offset + filled);
          if (bytesRead === 0) break;
          filled += bytesRead;
        }
      } catch (error) {
        throw asFileError(error, name, 'read');
      }
      return filled;
    },
    close: () => handle.close(),
  };
}

/** Opens the file at `location`, which messages call `name`. */
export async function openFile(location: string, name: string): Promise<Source | undefined> {
  try {
    // Looked at first, because opening a pipe would wait for ever.
    const status = await stat(location);
    if (!status.isFile()) {
      const found = status.isDirectory() ? 'a folder' : 'a pipe or device';
      throw new FileError(`${name}: Expected a file, but this is ${found}.`);
    }
    return sourceOf(await open(location), name, status.size);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw asFileError(error, name, 'read');
  }
}
