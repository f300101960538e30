import { DIGITS, PADDING } from '../base64.js';
import type { ElementText } from './element-text.js';
import type { XmlFile } from './xml-file.js';

/** The bytes that a file stores for an array, headers included, one after another. */
export interface ByteStream {
  /** No more than this many are left. */
  readonly most: number;
  /** Fills `target`, which is at most `most` long, with the next. */
  fill(target: Uint8Array): void;
  /** The error for a problem at the current place. */
  error(problem: string): Error;
}

/** The raw bytes from `position` to the end of the file. */
export function rawStream(xml: XmlFile, position: number): ByteStream {
  return {
    get most() {
      return xml.window.size - position;
    },
    fill(target) {
      xml.window.copyTo(target, position);
      position += target.length;
    },
    error: (problem) => xml.error(problem, position),
  };
}

/** The six bits of each character, or -1. */
const SEXTETS = /* @__PURE__ */ Int8Array.from({ length: 256 }, (_, byte) => DIGITS.indexOf(byte));

/** Decodes groups of four characters until one is padded or broken, and says how many. */
function decodeGroups(text: Uint8Array, target: Uint8Array): number {
  const groups = Math.min(text.length >> 2, Math.floor(target.length / 3));
  for (let group = 0, from = 0, to = 0; group < groups; group++, from += 4, to += 3) {
    const bits =
      (SEXTETS[text[from]] << 18) |
      (SEXTETS[text[from + 1]] << 12) |
      (SEXTETS[text[from + 2]] << 6) |
      SEXTETS[text[from + 3]];
    if (bits < 0) return group;
    target[to] = bits >> 16;
    target[to + 1] = bits >> 8;
    target[to + 2] = bits;
  }
  return groups;
}

/**
 * The bytes of base64 `text`, which messages call `what`. Padding may come anywhere, so a header
 * reads alike whether it was encoded with its data or apart.
 */
export function base64Stream(text: ElementText, what: string): ByteStream {
  let [bits, bitCount] = [0, 0];
  return {
    get most() {
      return Math.floor((6 * text.remaining + bitCount) / 8);
    },
    fill(target) {
      for (let filled = 0; filled < target.length;) {
        const start = text.nextWord();
        if (bitCount === 0) {
          const run = text.file.bytesFrom(start, 4).subarray(0, text.end - start);
          const groups = decodeGroups(run, target.subarray(filled));
          text.position += 4 * groups;
          filled += 3 * groups;
          if (groups > 0) continue;
        }
        const byte = start < text.end ? text.file.byteAt(text.position++) : 0;
        if (byte === PADDING) {
          bitCount = 0;
          continue;
        }
        if (SEXTETS[byte] < 0) throw text.unexpected(`more base64 for ${what}`, start);
        bits = (bits << 6) | SEXTETS[byte];
        bitCount += 6;
        if (bitCount >= 8) target[filled++] = bits >> (bitCount -= 8);
      }
    },
    error: (problem) => text.error(problem),
  };
}
