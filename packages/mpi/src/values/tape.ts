// Tags, numbers and strings, one after another in bytes.

/** What the next entry on a tape is. */
export const Tag = {
  undefined: 0,
  null: 1,
  false: 2,
  true: 3,
  number: 4,
  bigint: 5,
  string: 6,
  array: 7,
  object: 8,
  map: 9,
  /** The n-th of the values below, met again. */
  repeat: 10,
  typedArray: 11,
  storedArray: 12,
  derivedArray: 13,
  extrudedCells: 14,
  dataSet: 15,
  partitionedDataSet: 16,
  clampedArray: 17,
} as const;

export class TapeWriter {
  #view = new DataView(new ArrayBuffer(256));
  #length = 0;

  get bytes(): Uint8Array {
    return new Uint8Array(this.#view.buffer, 0, this.#length);
  }

  tag(tag: number): this {
    const at = this.#reserve(1);
    this.#view.setUint8(at, tag);
    return this;
  }

  count(count: number): this {
    const at = this.#reserve(4);
    this.#view.setUint32(at, count, true);
    return this;
  }

  number(number: number): this {
    const at = this.#reserve(8);
    this.#view.setFloat64(at, number, true);
    return this;
  }

  /** As UTF-16, since UTF-8 cannot hold a lone surrogate. */
  string(text: string): this {
    const at = this.count(text.length).#reserve(2 * text.length);
    for (let n = 0; n < text.length; n++)
      this.#view.setUint16(at + 2 * n, text.charCodeAt(n), true);
    return this;
  }

  #reserve(bytes: number): number {
    const at = this.#length;
    if (at + bytes > this.#view.byteLength) {
      const larger = new Uint8Array(at + Math.max(bytes, Math.ceil(at / 2)));
      larger.set(this.bytes);
      this.#view = new DataView(larger.buffer);
    }
    this.#length += bytes;
    return at;
  }
}

/** Few enough characters to pass as the arguments of one call. */
const CHARACTERS_AT_ONCE = 4096;

export class TapeReader {
  readonly #view: DataView;
  #at = 0;

  constructor({ buffer, byteOffset, byteLength }: Uint8Array) {
    this.#view = new DataView(buffer, byteOffset, byteLength);
  }

  tag(): number {
    return this.#view.getUint8(this.#pass(1));
  }

  count(): number {
    return this.#view.getUint32(this.#pass(4), true);
  }

  number(): number {
    return this.#view.getFloat64(this.#pass(8), true);
  }

  string(): string {
    let text = '';
    for (let left = this.count(); left > 0;) {
      const codes: number[] = [];
      for (; left > 0 && codes.length < CHARACTERS_AT_ONCE; left--)
        codes.push(this.#view.getUint16(this.#pass(2), true));
      text += String.fromCharCode(...codes);
    }
    return text;
  }

  #pass(bytes: number): number {
    return (this.#at += bytes) - bytes;
  }
}
