import type { PartitionListing } from '@meshwright/dataset';
import type { Source } from '@meshwright/io';
import { bytesSource, decodeText, lineAt, normalizeText } from '@meshwright/io/internal';
import { FileError, LimitError } from '@meshwright/types';

/** Small enough to stay in the processor's cache between being read and being parsed. */
export const WINDOW_BYTES = 1 << 18;

/** Enough of a file to tell its text encoding. */
const HEAD_BYTES = 64;

/** Well within what a JavaScript string holds. */
export const LONGEST_STRING = 1 << 28;
/** How much of a word a message shows. */
export const LONGEST_QUOTED = 40;

/** Reads any part of a file without waiting, and keeps only a small part of it in memory. */
export class FileWindow {
  readonly name: string;
  readonly size: number;
  readonly #source: Source;
  readonly #buffer: Uint8Array;
  #start = 0;
  #end = 0;

  private constructor(source: Source) {
    this.name = source.name;
    this.size = source.size;
    this.#source = source;
    this.#buffer = new Uint8Array(Math.min(WINDOW_BYTES, source.size));
  }

  /** A window on `source`, which is loaded whole only if it must wait or its text be converted. */
  static async open(source: Source): Promise<FileWindow> {
    const head = await source.read(0, HEAD_BYTES);
    if (source.readInto && normalizeText(head) === head) return new FileWindow(source);
    const bytes = normalizeText(await source.read(0, source.size));
    return new FileWindow(bytesSource(bytes, source.name));
  }

  /** The byte at `offset`, or -1 past the end. */
  byteAt(offset: number): number {
    if (offset >= this.size) return -1;
    if (offset < this.#start || offset >= this.#end) this.#moveTo(offset);
    return this.#buffer[offset - this.#start];
  }

  /**
   * The bytes from `offset` on that are at hand: at least `least`, unless the file ends first or a
   * window is smaller. They are good until the next call.
   */
  bytesFrom(offset: number, least: number): Uint8Array {
    if (offset >= this.size) return new Uint8Array(0);
    if (offset < this.#start || Math.min(offset + least, this.size) > this.#end)
      this.#moveTo(offset);
    return this.#buffer.subarray(offset - this.#start, this.#end - this.#start);
  }

  /** As {@link bytesFrom}, but no more than `length`. */
  bytesAt(offset: number, length: number): Uint8Array {
    return this.bytesFrom(offset, length).subarray(0, length);
  }

  /** Where `byte` first occurs from `start` on, or the file's size if it does not. */
  indexOf(byte: number, start: number): number {
    for (let at = start; at < this.size;) {
      const bytes = this.bytesFrom(at, 1);
      const found = bytes.indexOf(byte);
      if (found >= 0) return at + found;
      at += bytes.length;
    }
    return this.size;
  }

  /** The text from `start` to `end`, which are in the file. */
  text(start: number, end: number): string {
    if (end - start <= WINDOW_BYTES) return decodeText(this.bytesAt(start, end - start));
    if (end - start > LONGEST_STRING) {
      throw new LimitError(
        `${this.name}: byte ${start}: A string has at most ${LONGEST_STRING} bytes.`,
      );
    }
    const bytes = new Uint8Array(end - start);
    this.copyTo(bytes, start);
    return decodeText(bytes);
  }

  /** The word at `offset`, as a message shows it. */
  quote(offset: number): string {
    if (offset >= this.size) return 'the end of the file';
    const [word] = decodeText(this.bytesAt(offset, LONGEST_QUOTED)).split(/[\t-\r ]/);
    return /\p{Cc}/u.test(word) ? 'bytes that are not text' : JSON.stringify(word);
  }

  /** Fills `target` straight from the file. */
  copyTo(target: Uint8Array, offset: number): void {
    if (this.#source.readInto?.(target, offset) === target.length) return;
    throw new FileError(`${this.name}: The file became shorter while it was being read.`);
  }

  /** The number of the line that holds the byte at `offset`. */
  lineAt(offset: number): number {
    // One byte more than is counted shows whether a last CR has an LF after it.
    const step = WINDOW_BYTES - 1;
    let line = 1;
    for (let at = 0; at < offset; at += step) {
      line += lineAt(this.bytesAt(at, WINDOW_BYTES), Math.min(step, offset - at)) - 1;
    }
    return line;
  }

  #moveTo(offset: number): void {
    this.#start = offset;
    this.#end = Math.min(offset + this.#buffer.length, this.size);
    this.copyTo(this.#buffer.subarray(0, this.#end - offset), offset);
  }
}

/** Calls `use` with a window on `source`, and then closes that. */
export async function withWindow<T>(
  source: Source,
  use: (file: FileWindow) => T | Promise<T>,
): Promise<T> {
  try {
    return await use(await FileWindow.open(source));
  } finally {
    await source.close();
  }
}

/** Calls `list` with a window on `source`, which stays open until the listing is closed. */
export async function listIn(
  source: Source,
  list: (file: FileWindow) => Promise<PartitionListing>,
): Promise<PartitionListing> {
  try {
    return { ...(await list(await FileWindow.open(source))), close: () => source.close() };
  } catch (error) {
    await source.close();
    throw error;
  }
}
