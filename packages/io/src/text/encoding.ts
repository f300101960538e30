import { joinBytes } from '../join-bytes.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** How many code units are looked at to recognise UTF-16 that has no byte-order mark. */
const SAMPLED_UNITS = 8;
/** UTF-16 is converted in pieces, since a whole file may not fit in a string. */
const PIECE_BYTES = 1 << 24;

const strictUtf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Our formats begin in ASCII, so in UTF-16 every other byte is zero.
  const units = Math.min(SAMPLED_UNITS, bytes.length >> 1);
  let [little, big] = [0, 0];
  for (let unit = 0; unit < units; unit++) {
    const [first, second] = [bytes[2 * unit], bytes[2 * unit + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (little > units / 2) return 'utf-16le';
  return big > units / 2 ? 'utf-16be' : undefined;
}

function transcode(bytes: Uint8Array, encoding: string): Uint8Array {
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const piece = unshared(bytes.subarray(at, at + PIECE_BYTES));
    pieces.push(encoder.encode(decoder.decode(piece, { stream: at + PIECE_BYTES < bytes.length })));
  }
  return joinBytes(pieces);
}

/** Browsers refuse to decode shared memory. */
function unshared(bytes: Uint8Array): Uint8Array {
  return bytes.buffer instanceof ArrayBuffer ? bytes : new Uint8Array(bytes);
}

/**
 * The bytes of a text file, ready for a parser that expects ASCII syntax: a byte-order mark is
 * dropped, and UTF-16, with a mark or without, becomes UTF-8. Anything else is not copied or
 * changed, so a text header may be followed by binary data.
 */
export function normalizeText(bytes: Uint8Array): Uint8Array {
  const encoding = utf16Encoding(bytes);
  if (encoding) return transcode(bytes, encoding);
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return marked ? bytes.subarray(3) : bytes;
}

/**
 * A name, or any other part of what {@link normalizeText} gave, as a string. Bytes that are not
 * valid UTF-8 are read as Latin-1 (Windows-1252).
 */
export function decodeText(bytes: Uint8Array): string {
  const plain = unshared(bytes);
  try {
    return strictUtf8.decode(plain);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    // Streaming avoids a shortcut in some versions of Node that gets 0x80 to 0x9f wrong.
    return new TextDecoder('windows-1252').decode(plain, { stream: true });
  }
}

/** The number, from 1, of the line that holds the byte at `offset`. Lines end in LF, CRLF or CR. */
export function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) {
    const byte = bytes[at];
    if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && bytes[at + 1] !== LINE_FEED)) line++;
  }
  return line;
}
