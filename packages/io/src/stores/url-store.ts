import { FileError, OptionError } from '@meshwright/types';
import { normalizePath } from './paths.js';
import { bytesSource } from './sources.js';
import type { Source, Store } from './store.js';

/** The first request asks for this much, which is all of most index files. */
const HEAD_BYTES = 1 << 18;

const Status = { partial: 206, notFound: 404, gone: 410, rangeNotSatisfiable: 416 };

/** How a {@link urlStore} makes its requests: the options of `fetch`, such as `headers`. */
export interface UrlStoreOptions extends Omit<RequestInit, 'method' | 'body'> {
  /** Used in place of the global `fetch`. */
  readonly fetch?: typeof fetch;
}

interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

async function request(
  url: URL,
  name: string,
  options: UrlStoreOptions,
  range?: [number, number],
): Promise<Answer> {
  const { fetch: send = fetch, ...init } = options;
  const headers = new Headers(init.headers);
  if (range) headers.set('Range', `bytes=${range[0]}-${range[1] - 1}`);
  try {
    const response = await send(url, { ...init, headers });
    const bytes = new Uint8Array(await response.arrayBuffer());
    return { status: response.status, headers: response.headers, bytes };
  } catch (cause) {
    init.signal?.throwIfAborted();
    const { message, cause: inner } = cause as Error;
    const reason = inner instanceof Error ? inner.message : message;
    throw new FileError(`${name}: Cannot fetch the file: ${reason}.`, { cause });
  }
}

function checked(answer: Answer, name: string): Answer {
  if (answer.status >= 200 && answer.status < 300) return answer;
  throw new FileError(`${name}: Cannot fetch the file: the server answers ${answer.status}.`);
}

async function openUrl(
  url: URL,
  name: string,
  options: UrlStoreOptions,
): Promise<Source | undefined> {
  const head = await request(url, name, options, [0, HEAD_BYTES]);
  if (head.status === Status.notFound || head.status === Status.gone) return undefined;
  if (head.status === Status.rangeNotSatisfiable) return bytesSource(new Uint8Array(0), name);
  if (checked(head, name).status !== Status.partial) return bytesSource(head.bytes, name);
  const size = Number(/\/(\d+)$/.exec(head.headers.get('Content-Range') ?? '')?.[1]);
  if (size === head.bytes.length) return bytesSource(head.bytes, name);
  // A page may not be allowed to see that header.
  if (Number.isNaN(size))
    return bytesSource(checked(await request(url, name, options), name).bytes, name);

  return {
    name,
    size,
    async read(offset, length) {
      const end = Math.min(offset + length, size);
      if (end <= head.bytes.length || end <= offset) return head.bytes.subarray(offset, end);
      const { status, headers, bytes } = checked(
        await request(url, name, options, [offset, end]),
        name,
      );
      const part = status === Status.partial ? bytes : bytes.subarray(offset, end);
      if (part.length === end - offset && headers.get('ETag') === head.headers.get('ETag'))
        return part;
      throw new FileError(`${name}: The file changed on the server while it was being read.`);
    },
    close: () => Promise.resolve(),
  };
}

/**
 * The files under the folder `base` on a web server, which are fetched in ranges where it allows that.
 * A query in `base`, such as an access token, goes with every request.
 *
 * @example
 * const run = await read('sim.root', { store: urlStore('https://example.org/runs/42/') });
 */
export function urlStore(base: string | URL, options: UrlStoreOptions = {}): Store {
  const page = (globalThis as Partial<typeof globalThis>).location?.href;
  if (!URL.canParse(base, page))
    throw new OptionError(`Expected a URL, but found ${String(base)}.`);
  const folder = new URL(base, page);
  folder.pathname = folder.pathname.replace(/\/?$/, '/');
  return {
    open(path) {
      // Every character stands for itself, so no name can bring in a host, a query or an escaped `..`.
      const names = normalizePath(path.replace(/\p{Cs}/gu, '\ufffd')).split('/');
      const url = new URL(names.map(encodeURIComponent).join('/'), folder);
      url.search = folder.search;
      return openUrl(url, path, options);
    },
  };
}
