import { allocateTypedArray } from '@meshwright/arrays';
import { UInt8 } from '@meshwright/types';

/** A multiple of 3, and few enough to be the arguments of one call. */
const BYTES_PER_PIECE = 3 << 12;

/** The base64 of `pieces` end to end, in pieces. */
export function* toBase64(pieces: Iterable<Uint8Array>): Generator<string, void, void> {
  const waiting = new Uint8Array(BYTES_PER_PIECE);
  let filled = 0;
  const flush = (): string =>
    btoa(Reflect.apply(String.fromCharCode, null, waiting.subarray(0, filled)) as string);
  for (const piece of pieces) {
    for (let at = 0; at < piece.length;) {
      const part = piece.subarray(at, at + BYTES_PER_PIECE - filled);
      waiting.set(part, filled);
      [at, filled] = [at + part.length, filled + part.length];
      if (filled < BYTES_PER_PIECE) break;
      yield flush();
      filled = 0;
    }
  }
  yield flush();
}

/** The bytes that `text` stands for, or `undefined` if it is not base64. */
export function fromBase64(text: string): Uint8Array | undefined {
  let characters: string;
  try {
    characters = atob(text);
  } catch {
    return undefined;
  }
  const bytes = allocateTypedArray(UInt8, characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}
