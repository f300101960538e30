import { MAX_ID } from '@meshwright/types';
import { type ByteOrder, bytesOf, convertOrder, HOST_ORDER } from './byte-order.js';
import { WINDOW_BYTES } from './file-window.js';
import { Ids, isRun, multiplesOf } from './ids.js';

const BATCH = WINDOW_BYTES / 8;
const LOW = HOST_ORDER === 'LittleEndian' ? 0 : 1;
const HIGH = 1 - LOW;

/** What is expected of some ids. */
export interface IdOptions {
  /** How many zeros to put before them. Default: none. */
  readonly lead?: number;
  /** The number of things that they name, if it is known. */
  readonly bound?: number;
}

/** A number that does not fit 32 bits, and its place among those read. */
interface Misfit {
  readonly index: number;
  readonly value: bigint;
}

/**
 * Copies low halves while the numbers are from 0 to `last`, and says how many, but for the last few.
 * Four at a time is over twice as fast, since V8 looks the arrays up again on each turn of a loop.
 */
function copyInRange(halves: Int32Array, ids: Int32Array, last: number): number {
  let at = 0;
  for (const end = ids.length - 3; at < end; at += 4) {
    const low = (at << 1) | LOW;
    const high = (at << 1) | HIGH;
    const a = halves[low];
    const b = halves[low | 2];
    const c = halves[low | 4];
    const d = halves[low | 6];
    const signs = a | b | c | d | (last - a) | (last - b) | (last - c) | (last - d);
    const highs = halves[high] | halves[high | 2] | halves[high | 4] | halves[high | 6];
    if (highs | (signs >> 31)) break;
    ids[at] = a;
    ids[at | 1] = b;
    ids[at | 2] = c;
    ids[at | 3] = d;
  }
  return at;
}

/** Turns 64-bit integers into ids, through a buffer that stays in the processor's cache. */
export class WideIds {
  readonly #wide: BigInt64Array;
  readonly #length: number;
  #done: number;
  #bound: number | undefined;
  #step = 0;
  /** Absent for as long as all are multiples of `#step`, since touching new memory is slow. */
  #stored: Int32Array | undefined;
  readonly #scratch: Int32Array;

  constructor(count: number, { lead = 0, bound }: IdOptions) {
    this.#wide = new BigInt64Array(Math.min(BATCH, count));
    this.#scratch = new Int32Array(this.#wide.length);
    this.#length = lead + count;
    this.#done = lead;
    this.#bound = bound;
  }

  /** The room for each batch's bytes in turn. Fill it, and call {@link narrow}. */
  *batches(): Iterable<Uint8Array> {
    while (this.#done < this.#length)
      yield bytesOf(this.#wide.subarray(0, this.#length - this.#done));
  }

  /** Takes in the batch that was just read, unless a number does not fit. */
  narrow(order: ByteOrder): Misfit | undefined {
    const first = this.#done;
    const wide = this.#wide.subarray(0, this.#length - first);
    convertOrder(bytesOf(wide), 8, order);
    const halves = new Int32Array(wide.buffer);
    const ids = (this.#stored?.subarray(first) ?? this.#scratch).subarray(0, wide.length);
    const last = (this.#bound ?? MAX_ID) - 1;
    for (let at = copyInRange(halves, ids, last); at < ids.length; at++) {
      const id = (ids[at] = halves[2 * at + LOW]);
      if (halves[2 * at + HIGH] !== id >> 31) return { index: first + at, value: wide[at] };
      if (id < 0 || id > last) this.#bound = undefined;
    }
    this.#done += ids.length;
    if (this.#stored) return undefined;

    if (first <= 1) this.#step = ids[1 - first] ?? 0;
    if (this.#step > 0 && isRun(ids, first * this.#step, this.#step)) return undefined;
    this.#stored = multiplesOf(this.#step, first, this.#length);
    this.#stored.set(ids, first);
    return undefined;
  }

  finish(): Ids {
    return this.#stored ? Ids.of(this.#stored, this.#bound) : Ids.even(this.#length, this.#step);
  }
}
