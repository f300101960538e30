import { joinBytes } from '../join-bytes.js';
import { normalizePath } from './paths.js';
import { bytesSource } from './sources.js';
import type { Content, WritableStore } from './store.js';

/** A store whose files are in memory. */
export interface MemoryStore extends WritableStore {
  /** The bytes of each file, by its path. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

async function collect(content: Content, signal?: AbortSignal): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  for await (const piece of content) {
    signal?.throwIfAborted();
    // Copied, because a writer may fill the same buffer again.
    pieces.push(new Uint8Array(piece));
  }
  return pieces.length === 1 ? pieces[0] : joinBytes(pieces);
}

/**
 * A store in memory that starts with the `initial` files. Strings are stored as UTF-8.
 *
 * @example
 * const store = memoryStore({ 'mesh.vtk': await response.arrayBuffer() });
 */
export function memoryStore(
  initial: Readonly<Record<string, Uint8Array | ArrayBuffer | string>> = {},
): MemoryStore {
  const files = new Map<string, Uint8Array>();
  for (const [path, content] of Object.entries(initial)) {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    files.set(normalizePath(path), ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes));
  }
  return {
    files,
    open(path) {
      const bytes = files.get(normalizePath(path));
      return Promise.resolve(bytes && bytesSource(bytes, path));
    },
    async write(outputs, signal) {
      const staged = new Map<string, Uint8Array>();
      for await (const { path, content } of outputs) {
        staged.set(normalizePath(path), await collect(content, signal));
      }
      signal?.throwIfAborted();
      for (const [path, bytes] of staged) files.set(path, bytes);
    },
  };
}
