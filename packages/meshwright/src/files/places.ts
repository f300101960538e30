import { type Store, urlStore, type WritableStore } from '@meshwright/io';
import { OptionError } from '@meshwright/types';

const WEB_ADDRESS = /^https?:\/\//i;

/** Finds the store of a path, in an environment that has `defaultStore` and parts paths by `separator`. */
export class Places {
  constructor(
    private readonly defaultStore: () => WritableStore,
    private readonly separator: string,
  ) {}

  /** The store and the path in it. With no store, `path` may be a URL. */
  toRead(
    path: string,
    { store, signal }: { store?: Store; signal?: AbortSignal },
  ): [Store, string] {
    if (store || !WEB_ADDRESS.test(path))
      return [store ?? this.defaultStore(), this.#withSlashes(path)];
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

  toWrite(path: string, { store }: { store?: WritableStore }): [WritableStore, string] {
    if (!store && WEB_ADDRESS.test(path)) throw new OptionError(`${path}: Cannot write to a URL.`);
    return [store ?? this.defaultStore(), this.#withSlashes(path)];
  }

  #withSlashes(path: string): string {
    return path.replaceAll(this.separator, '/');
  }
}
