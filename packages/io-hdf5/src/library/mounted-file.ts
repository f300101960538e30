import type { ready } from 'h5wasm';

/** The HDF5 library, compiled to WebAssembly. */
export type Library = Awaited<typeof ready>;

/** The bytes behind a file that the library opens. */
export interface Backing {
  readonly size: number;
  /** Fills `target` from `position` on, and gives the number of bytes read. */
  read(target: Uint8Array, position: number): number;
}

// The parts of Emscripten's file system that let us stand in for a file.
type Transfer = (
  stream: unknown,
  heap: Int8Array,
  offset: number,
  length: number,
  position: number,
) => number;
interface Stream {
  stream_ops: { read?: Transfer; write?: Transfer };
}
interface FileSystem {
  create(path: string): Stream;
  getStream(descriptor: number): Stream;
  ErrnoError: new (code: number) => Error;
}

const STANDARD_ERROR = 2;
const IO_ERROR = 29;

/** Large arrays pass through the library's heap, which ends at 2 GB, in slices of this size. */
export const SLICE_BYTES = 1 << 24;

/** Loads the library on first use. This build sees no real files, only those that we mount. */
export async function loadLibrary(): Promise<Library> {
  return (await import('h5wasm')).ready;
}

function transfer(move: (bytes: Uint8Array, position: number) => number): Transfer {
  return (_, heap, offset, length, position) =>
    move(new Uint8Array(heap.buffer, offset, length), position);
}

/** The library reported an error. The message is its innermost cause. */
export class LibraryFailure extends Error {}

let mounted = 0;

/** A file in the library's own file system whose bytes are ours. */
export class MountedFile {
  readonly path = `/meshwright-${mounted++}-${Math.random().toString(36).slice(2)}`;
  readonly #fileSystem: FileSystem;
  #backingError: unknown;

  constructor(
    readonly library: Library,
    backing: Backing,
  ) {
    this.#fileSystem = library.FS as unknown as FileSystem;
    const node = this.#fileSystem.create(this.path);
    // An exception must not unwind through the library, which would leave it in disorder.
    const guarded = (move: (bytes: Uint8Array, position: number) => number): Transfer =>
      transfer((bytes, position) => {
        try {
          return move(bytes, position);
        } catch (error) {
          this.#backingError = error;
          throw new this.#fileSystem.ErrnoError(IO_ERROR);
        }
      });
    Object.defineProperty(node, 'usedBytes', { get: () => backing.size });
    node.stream_ops = {
      ...node.stream_ops,
      read: guarded((bytes, position) => backing.read(bytes, position)),
    };
  }

  /**
   * Calls into the library. Many of its functions go on after an error and only print it, so what
   * they print is caught, kept from the terminal, and thrown as a {@link LibraryFailure}.
   */
  call<Result>(action: (library: Library) => Result): Result {
    const stream = this.#fileSystem.getStream(STANDARD_ERROR);
    const original = stream.stream_ops;
    let printed = '';
    const write = transfer((bytes) => ((printed += new TextDecoder().decode(bytes)), bytes.length));
    stream.stream_ops = { ...original, write };
    this.#backingError = undefined;
    let cause: unknown;
    try {
      const result = action(this.library);
      if (printed === '') return result;
    } catch (error) {
      cause = error;
    } finally {
      stream.stream_ops = original;
    }
    if (this.#backingError) throw this.#backingError as Error;
    const [firstStack] = printed.split(/\n(?=HDF5-DIAG)/);
    const reasons = [...firstStack.matchAll(/#\d+: .* in \w+\(\): (.*)/g)].map((match) => match[1]);
    const reason = reasons.find((each) => /truncated|filter.*not registered/.test(each));
    throw new LibraryFailure(reason ?? reasons.at(-1) ?? String(cause), { cause });
  }

  /** Lends `use` some bytes of the library's heap. Views of the heap go stale when it grows. */
  withHeap<Result>(size: number, use: (address: bigint, view: () => Uint8Array) => Result): Result {
    const address = size < 2 ** 31 ? this.library._malloc(Math.max(size, 1)) : 0;
    if (address === 0) throw new LibraryFailure(`no room for ${size} bytes`);
    try {
      return use(BigInt(address), () => this.library.HEAPU8.subarray(address, address + size));
    } finally {
      this.library._free(address);
    }
  }

  unmount(): void {
    this.library.FS.unlink(this.path);
  }
}
