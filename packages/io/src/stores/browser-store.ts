import { FileError } from '@meshwright/types';
import { normalizePath, splitPath } from './paths.js';
import type { Source, Store } from './store.js';

/** Only workers have this. */
declare const FileReaderSync:
  (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

/** A worker copies through a buffer of this size. */
const PIECE_BYTES = 1 << 26;

function blobSource(blob: Blob, name: string): Source {
  const failure = (cause: unknown): FileError =>
    new FileError(`${name}: Cannot read the file: ${(cause as Error).message}`, { cause });
  const source: Source = {
    name,
    size: blob.size,
    read: (offset, length) =>
      blob
        .slice(offset, offset + length)
        .arrayBuffer()
        .then(
          (buffer) => new Uint8Array(buffer),
          (cause) => Promise.reject(failure(cause)),
        ),
    close: () => Promise.resolve(),
  };
  if (typeof FileReaderSync === 'undefined') return source;
  const reader = new FileReaderSync();
  source.readInto = (target, offset) => {
    const length = Math.max(0, Math.min(target.length, blob.size - offset));
    try {
      for (let at = 0; at < length; at += PIECE_BYTES) {
        const piece = blob.slice(offset + at, offset + Math.min(at + PIECE_BYTES, length));
        target.set(new Uint8Array(reader.readAsArrayBuffer(piece)), at);
      }
    } catch (cause) {
      throw failure(cause);
    }
    return length;
  };
  return source;
}

async function fileIn(top: FileSystemDirectoryHandle, path: string): Promise<File | undefined> {
  const { folder, name } = splitPath(normalizePath(path));
  try {
    let handle = top;
    for (const each of folder.split('/').filter(Boolean))
      handle = await handle.getDirectoryHandle(each);
    return await (await handle.getFileHandle(name)).getFile();
  } catch (cause) {
    const { name: kind, message } = cause as Error;
    if (['NotFoundError', 'TypeMismatchError', 'TypeError'].includes(kind)) return undefined;
    throw new FileError(`${path}: Cannot read the file: ${message}`, { cause });
  }
}

/**
 * The files that a user picked or dropped, or a folder from `showDirectoryPicker`. Those of a folder
 * input have their `webkitRelativePath`. A file that was picked alone is found by its name in any folder.
 *
 * @example
 * const run = await read('sim.root', { store: browserStore(input.files) });
 */
export function browserStore(files: Iterable<File> | FileSystemDirectoryHandle): Store {
  const list = 'getFileHandle' in files ? [] : [...files];
  const byPath = new Map(
    list.map((file) => [normalizePath(file.webkitRelativePath || file.name), file]),
  );
  return {
    async open(path) {
      const file =
        'getFileHandle' in files
          ? await fileIn(files, path)
          : (byPath.get(normalizePath(path)) ?? byPath.get(splitPath(path).name));
      return file && blobSource(file, path);
    },
  };
}
