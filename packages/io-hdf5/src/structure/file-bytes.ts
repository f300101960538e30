import type { Source } from '@meshwright/io';
import { checksum } from './checksum.js';

const PAGE_BYTES = 1 << 15;
const MOST_PAGES = 64;

/** The file's structure is broken. The message says how. */
export class Damage extends Error {}

/** The file is sound as far as we can tell, but only the HDF5 library can read this part of it. */
export class BeyondUs extends Error {}

/** Reads little-endian fields, one after another. */
export class Fields {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  get left(): number {
    return this.bytes.length - this.at;
  }

  skip(count: number): this {
    if (count > this.left) throw new Damage('a record is too short');
    this.at += count;
    return this;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.at, this.skip(count).at);
  }

  /** An unsigned integer. Those beyond 2^53, which no file reaches, are rounded. */
  uint(size: number): number {
    const start = this.at;
    let value = 0;
    for (let at = this.skip(size).at - 1; at >= start; at--) value = value * 256 + this.bytes[at];
    return value;
  }

  /** An address, or `undefined` where it is all ones. */
  address(): number | undefined {
    const address = this.uint(8);
    return address === 2 ** 64 ? undefined : address;
  }
}

/** A file's bytes, read a page at a time, since its structure is many small records. */
export class FileBytes {
  readonly #pages = new Map<number, Uint8Array>();

  constructor(readonly source: Required<Source>) {}

  checkExtent(address: number, length: number): void {
    if (address + length > this.source.size) throw new Damage('an address lies beyond the end');
  }

  /** The `length` bytes at `address`, which are not to be changed. */
  view(address: number, length: number): Uint8Array {
    this.checkExtent(address, length);
    const start = address % PAGE_BYTES;
    if (start + length > PAGE_BYTES) return this.#read(address, length);
    const first = address - start;
    let page = this.#pages.get(first);
    if (!page) {
      if (this.#pages.size === MOST_PAGES) this.#pages.clear();
      this.#pages.set(
        first,
        (page = this.#read(first, Math.min(PAGE_BYTES, this.source.size - first))),
      );
    }
    return page.subarray(start, start + length);
  }

  readInto(target: Uint8Array, address: number): void {
    if (target.length < PAGE_BYTES) target.set(this.view(address, target.length));
    else this.#fill(target, address);
  }

  /** A record of `length` bytes and then their checksum, from after its `signature` on. */
  record(address: number, length: number, signature: string): Fields {
    const bytes = this.view(address, length + 4);
    const body = bytes.subarray(0, length);
    for (let at = 0; at < signature.length; at++) {
      if (body[at] !== signature.charCodeAt(at))
        throw new Damage(`no ${signature} at byte ${address}`);
    }
    if (checksum(body) !== new Fields(bytes, length).uint(4))
      throw new Damage(`a wrong checksum at byte ${address}`);
    return new Fields(body, signature.length);
  }

  #read(address: number, length: number): Uint8Array {
    if (length > 2 ** 30) throw new Damage('a record is too long');
    return this.#fill(new Uint8Array(length), address);
  }

  #fill(target: Uint8Array, address: number): Uint8Array {
    if (this.source.readInto(target, address) < target.length)
      throw new Damage('the file has shrunk');
    return target;
  }
}
