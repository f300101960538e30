import { type TypedArray, UnsupportedError } from '@meshwright/types';

/** An array may have more bytes than one `Uint8Array` can. */
const LARGEST_VIEW = 1 << 30;
const PIECE_BYTES = 1 << 16;

/** The bytes of an array, not copied. */
export function bytesOf({ buffer, byteOffset, byteLength }: TypedArray): Uint8Array[] {
  const views: Uint8Array[] = [];
  for (let at = 0; at < byteLength; at += LARGEST_VIEW) {
    views.push(new Uint8Array(buffer, byteOffset + at, Math.min(LARGEST_VIEW, byteLength - at)));
  }
  return views;
}

/** `text` as Conduit stores it: UTF-8, and a NUL. */
export function encodeCString(text: string): Uint8Array {
  if (!text.includes('\0')) return new TextEncoder().encode(`${text}\0`);
  throw new UnsupportedError(`This protocol cannot hold the NUL in ${JSON.stringify(text)}.`);
}

/** The same bytes, with small pieces joined into ones that are worth writing. */
export function* coalesced(pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  let [waiting, filled] = [new Uint8Array(PIECE_BYTES), 0];
  for (const piece of pieces) {
    if (filled > 0 && filled + piece.length > PIECE_BYTES) {
      yield waiting.subarray(0, filled);
      [waiting, filled] = [new Uint8Array(PIECE_BYTES), 0];
    }
    if (piece.length > PIECE_BYTES) {
      yield piece;
    } else {
      waiting.set(piece, filled);
      filled += piece.length;
    }
  }
  yield waiting.subarray(0, filled);
}
