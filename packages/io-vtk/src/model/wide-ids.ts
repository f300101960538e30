import { type ByteOrder, bytesOf, convertOrder, HOST_ORDER } from './byte-order.js';
import { WINDOW_BYTES } from './file-window.js';

const BATCH = WINDOW_BYTES / 8;
const LOW_HALF = HOST_ORDER === 'LittleEndian' ? 0 : 1;

/** A number that does not fit 32 bits, and its place among all the ids. */
interface Misfit {
  readonly index: number;
  readonly value: bigint;
}

/** Some 64-bit integers on their way to becoming ids. */
interface IdBatch {
  /** The index of the first. */
  readonly first: number;
  /** The room that their bytes are to be read into. */
  readonly wide: Uint8Array;
  /** Stores them as ids, once they are read. */
  readonly narrow: (order: ByteOrder) => Misfit | undefined;
}

/**
 * Copies the low halves, and gives the index of the first number that is more than its own, or -1.
 * Four at a time is over twice as fast, since V8 looks the arrays up again on each turn of a loop.
 */
function copyLowHalves(lows: Int32Array, highs: Int32Array, ids: Int32Array): number {
  let at = 0;
  for (const end = ids.length - 3; at < end; at += 4) {
    const from = at << 1;
    const a = lows[from];
    const b = lows[from | 2];
    const c = lows[from | 4];
    const d = lows[from | 6];
    if (highs[from] | highs[from | 2] | highs[from | 4] | highs[from | 6] | ((a | b | c | d) >> 31))
      break;
    ids[at] = a;
    ids[at | 1] = b;
    ids[at | 2] = c;
    ids[at | 3] = d;
  }
  for (; at < ids.length; at++) {
    if (highs[2 * at] !== lows[2 * at] >> 31) return at;
    ids[at] = lows[2 * at];
  }
  return -1;
}

/** Fills `ids` from 64-bit integers, through a buffer that stays in the processor's cache. */
export function* idBatches(ids: Int32Array): Iterable<IdBatch> {
  const room = new BigInt64Array(Math.min(BATCH, ids.length));
  const halves = new Int32Array(room.buffer);
  for (let first = 0; first < ids.length; first += BATCH) {
    const part = ids.subarray(first, first + BATCH);
    const wide = bytesOf(room.subarray(0, part.length));
    const narrow = (order: ByteOrder): Misfit | undefined => {
      convertOrder(wide, 8, order);
      const at = copyLowHalves(halves.subarray(LOW_HALF), halves.subarray(1 - LOW_HALF), part);
      return at < 0 ? undefined : { index: first + at, value: room[at] };
    };
    yield { first, wide, narrow };
  }
}
