import { EXACT_DIGITS, EXACT_POWERS, nearestDouble } from './decimal.js';
import { decodeText } from './encoding.js';

const HASH = 0x23;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const LOWER_D = 0x64;
const LOWER_E = 0x65;
const LOWER_CASE = 0x20;

/** Below this, one more digit still leaves a number of at most `EXACT_DIGITS` digits. */
const ROOM_FOR_A_DIGIT = 10 ** (EXACT_DIGITS - 1);

/** As C, JavaScript, YAML and Microsoft's older C library spell them. */
const NON_FINITE = /^(?:(\.?inf(?:inity)?|1\.#inf0*)|\.?nan(?:\(\w*\)|q)?|1\.#(?:ind|[qs]nan)0*)/i;
const LONGEST_NON_FINITE = 32;

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}

/**
 * Reads numbers straight from the bytes of a text. It takes `-12`, `+.5`, `5.`, `1e-3`, Fortran's
 * `1.0D+03` and `1.0-100`, and `nan`, `inf`, `Infinity`, `.inf`, `-nan(ind)` or `1.#INF` in any case.
 *
 * @example
 * const scanner = new NumberScanner(new TextEncoder().encode('1.5, 2'));
 * scanner.scan(0); // 3, and scanner.value is 1.5
 */
export class NumberScanner {
  /** The double nearest to the last number scanned. */
  value = NaN;
  /** Whether the last number was spelled as an integer: with no point and no exponent. */
  isInteger = false;
  readonly #bytes: Uint8Array;
  #start = 0;
  #end = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /**
   * Reads the longest number that begins exactly at `start`. The caller decides what may follow it.
   *
   * @returns The position after the number, or -1 if no number begins there.
   */
  scan(start: number): number {
    const bytes = this.#bytes;
    const { length } = bytes;
    // No read goes past the end: one that did would slow every later call.
    let at = start;
    const sign = at < length ? bytes[at] : 0;
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;

    // The digits, as two whole numbers that each stay exact.
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    let next = 0;
    for (; at < length; at++) {
      next = bytes[at];
      if (next < ZERO || next > NINE) {
        if (next !== POINT || point >= 0) break;
        point = at;
      } else if (head < ROOM_FOR_A_DIGIT) {
        head = head * 10 + (next - ZERO);
      } else {
        tail = tail * 10 + (next - ZERO);
        tailDigits++;
      }
    }
    if (at === (point < 0 ? first : first + 1)) return this.#scanNonFinite(first, sign);
    if (next === HASH && point >= 0) {
      const end = this.#scanNonFinite(first, sign);
      if (end >= 0) return end;
    }

    const digitsEnd = at;
    let exponent = 0;
    const hasLetter = (next | LOWER_CASE) === LOWER_E || (next | LOWER_CASE) === LOWER_D;
    if (hasLetter || (point >= 0 && (next === PLUS || next === MINUS))) {
      let end = hasLetter ? at + 1 : at;
      const exponentSign = end < length ? bytes[end] : 0;
      if (exponentSign === MINUS || exponentSign === PLUS) end++;
      const from = end;
      let size = 0;
      while (end < length && isDigit(bytes[end])) size = size * 10 + (bytes[end++] - ZERO);
      // Fortran leaves out the letter only to make room for a third digit.
      if (hasLetter ? end > from : end === from + 3 && size >= 100) {
        exponent = exponentSign === MINUS ? 0 - size : size;
        at = end;
      }
    }

    const scale = point < 0 ? exponent : exponent - (digitsEnd - point - 1);
    let value: number;
    if (tailDigits === 0 && Math.abs(scale) < EXACT_POWERS.length) {
      // One operation on two exact doubles is correctly rounded (Clinger, 1990).
      value = scale < 0 ? head / EXACT_POWERS[-scale] : head * EXACT_POWERS[scale];
    } else {
      value = nearestDouble(head, tail, tailDigits, scale);
      if (Number.isNaN(value)) value = this.#parseSlowly(first, digitsEnd, exponent);
    }
    this.value = sign === MINUS ? -value : value;
    this.isInteger = point < 0 && at === digitsEnd;
    this.#start = start;
    this.#end = at;
    return at;
  }

  /** The last number as an integer, exact at any size. Its `value` must be whole. */
  toBigInt(): bigint {
    if (!this.isInteger || Number.isSafeInteger(this.value)) return BigInt(this.value);
    return BigInt(decodeText(this.#bytes.subarray(this.#start, this.#end)));
  }

  #parseSlowly(start: number, end: number, exponent: number): number {
    const bounded = Math.max(-1e15, Math.min(exponent, 1e15));
    return Number(`${decodeText(this.#bytes.subarray(start, end))}e${bounded}`);
  }

  #scanNonFinite(start: number, sign: number): number {
    const text = String.fromCharCode(...this.#bytes.subarray(start, start + LONGEST_NON_FINITE));
    const match = NON_FINITE.exec(text);
    if (!match) return -1;
    const infinity = sign === MINUS ? -Infinity : Infinity;
    this.value = match[1] ? infinity : NaN;
    this.isInteger = false;
    return start + match[0].length;
  }
}
