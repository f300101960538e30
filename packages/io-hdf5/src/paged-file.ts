import type { Backing } from './library.js';

const PAGE_BYTES = 1 << 20;

/** A file in memory that grows without being copied, to any size. */
export class PagedFile implements Backing {
  size = 0;
  readonly #pages: Uint8Array[] = [];

  read(target: Uint8Array, position: number): number {
    const length = Math.max(0, Math.min(target.length, this.size - position));
    for (const [part, done] of this.#parts(position, length)) target.set(part, done);
    return length;
  }

  write(bytes: Uint8Array, position: number): void {
    for (const [part, done] of this.#parts(position, bytes.length)) {
      part.set(bytes.subarray(done, done + part.length));
    }
    this.size = Math.max(this.size, position + bytes.length);
  }

  /** The whole file, in pieces. */
  *content(): Generator<Uint8Array> {
    for (const [part] of this.#parts(0, this.size)) yield part;
  }

  /** The parts of pages that make up a run of bytes, each with the number of bytes before it. */
  *#parts(position: number, length: number): Generator<[part: Uint8Array, done: number]> {
    for (let done = 0; done < length;) {
      const at = position + done;
      const page = (this.#pages[Math.floor(at / PAGE_BYTES)] ??= new Uint8Array(PAGE_BYTES));
      const part = page.subarray(at % PAGE_BYTES, (at % PAGE_BYTES) + length - done);
      yield [part, done];
      done += part.length;
    }
  }
}
