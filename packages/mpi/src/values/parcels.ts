// A list of typed arrays travels as a run of parcels, so that neither side holds a second copy of
// it. The bytes are: the number of arrays, the type and length of each, and then their contents.
import type { TypedArray } from '@meshwright/types';
import { allocateByCode, bytePieces, typeCodeOf } from '../bytes.js';

const PARCEL_BYTES = 1 << 24;

/** A place in the bytes of some arrays, taken end to end. */
class Cursor {
  readonly #arrays: Iterator<TypedArray, void>;
  #pieces: Uint8Array[] = [];

  constructor(arrays: Iterator<TypedArray, void>) {
    this.#arrays = arrays;
  }

  /** Whether no bytes are left. */
  isAtEnd(): boolean {
    while (this.#pieces.length === 0) {
      const next = this.#arrays.next();
      if (next.done) return true;
      this.#pieces = bytePieces(next.value, PARCEL_BYTES);
    }
    return false;
  }

  /** Calls `visit` with views of the next `count` bytes, and where each lies among those. */
  advance(count: number, visit: (bytes: Uint8Array, at: number) => void): void {
    for (let at = 0; at < count && !this.isAtEnd();) {
      const piece = this.#pieces.shift()!;
      const length = Math.min(piece.length, count - at);
      if (length < piece.length) this.#pieces.unshift(piece.subarray(length));
      visit(piece.subarray(0, length), at);
      at += length;
    }
  }
}

export class ParcelSender {
  readonly parcelCount: number;
  readonly #cursor: Cursor;
  #bytesLeft: number;

  constructor(arrays: readonly TypedArray[]) {
    const table = Float64Array.from(arrays.flatMap((array) => [typeCodeOf(array), array.length]));
    const all = [Float64Array.of(arrays.length), table, ...arrays];
    this.#cursor = new Cursor(all.values());
    this.#bytesLeft = all.reduce((sum, array) => sum + array.byteLength, 0);
    this.parcelCount = Math.ceil(this.#bytesLeft / PARCEL_BYTES);
  }

  /** The next parcel. After the last they are empty. */
  next(): Uint8Array {
    const parcel = new Uint8Array(Math.min(this.#bytesLeft, PARCEL_BYTES));
    this.#cursor.advance(parcel.length, (bytes, at) => parcel.set(bytes, at));
    this.#bytesLeft -= parcel.length;
    return parcel;
  }
}

export class ParcelReceiver {
  readonly arrays: TypedArray[] = [];
  readonly #cursor = new Cursor(this.#targets());

  get isComplete(): boolean {
    return this.#cursor.isAtEnd();
  }

  accept(parcel: Uint8Array): void {
    this.#cursor.advance(parcel.length, (bytes, at) =>
      bytes.set(parcel.subarray(at, at + bytes.length)),
    );
    // Empty arrays at the end have no bytes that would take the cursor past them.
    this.#cursor.isAtEnd();
  }

  /** The arrays to fill. Each is full by the time that the next is asked for. */
  *#targets(): Generator<TypedArray, void> {
    const count = new Float64Array(1);
    yield count;
    const table = new Float64Array(2 * count[0]);
    yield table;
    for (let n = 0; n < table.length; n += 2) {
      const array = allocateByCode(table[n], table[n + 1]);
      this.arrays.push(array);
      yield array;
    }
  }
}
