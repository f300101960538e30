// Finds the store that a path is in.
import { type Store, urlStore, type WritableStore } from '@meshwright/io';
import { OptionError } from '@meshwright/types';

const WEB_ADDRESS = /^https?:\/\//i;

interface FileSystem {
  readonly store: () => WritableStore;
  /** What parts the folders in its paths. */
  readonly separator: string;
}

let fileSystem: FileSystem | undefined;

/** Lets calls that give no store use the platform's files. */
export function useFileSystem(platform: FileSystem): void {
  fileSystem = platform;
}

function defaultStore(): WritableStore {
  if (fileSystem) return fileSystem.store();
  throw new OptionError('There is no file system here, so give a store, such as a memoryStore.');
}

const withSlashes = (path: string): string => path.replaceAll(fileSystem?.separator ?? '/', '/');

/** The store and the path in it. With no store, `path` may be a URL. */
export function placeToRead(
  path: string,
  { store, signal }: { store?: Store; signal?: AbortSignal },
): [Store, string] {
  if (store || !WEB_ADDRESS.test(path)) return [store ?? defaultStore(), withSlashes(path)];
  try {
    const url = new URL(path);
    const start = url.pathname.lastIndexOf('/') + 1;
    const name = decodeURIComponent(url.pathname.slice(start));
    url.pathname = url.pathname.slice(0, start);
    return [urlStore(url, { signal }), name];
  } catch (cause) {
    throw new OptionError(`${path}: This is no valid URL.`, { cause });
  }
}

export function placeToWrite(
  path: string,
  { store }: { store?: WritableStore },
): [WritableStore, string] {
  if (!store && WEB_ADDRESS.test(path)) throw new OptionError(`${path}: Cannot write to a URL.`);
  return [store ?? defaultStore(), withSlashes(path)];
}
