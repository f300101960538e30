import { allocateTypedArray } from '@meshwright/arrays';
import { NumberScanner } from '@meshwright/io/internal';
import type { ScalarName, ScalarType, TypedArray, TypedArrays } from '@meshwright/types';
import type { FileWindow } from './file-window.js';

/** Numbers are parsed a batch at a time, so that the loop sees two kinds of array and not eight. */
const BATCH = 4096;
/** A number up to this long always lies whole in the text that a batch starts with. */
const LONGEST_NUMBER = 4096;

export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

export function startsComment(byte: number): boolean {
  return byte === 0x23;
}

/** A position in some text of a file. */
export interface TextCursor {
  readonly file: FileWindow;
  position: number;
  /** Where the unbroken text around the next word ends. */
  readonly end: number;
  /** How many bytes of text follow `position`. */
  readonly remaining: number;
  /** Where the next word begins. */
  nextWord(): number;
  error(problem: string): Error;
  /** The error for the word at `offset`, which is not the `expected` one. */
  unexpected(expected: string, offset: number): Error;
}

/** A stretch of the file, and how far into it the good numbers reach. */
interface Stretch {
  readonly bytes: Uint8Array;
  /** Whether the text ends here. If not, a number that touches the end may be cut in two. */
  readonly isLast: boolean;
  used: number;
}

/** Parses numbers into `target` from index `first` on, as far as it can, and says how many. */
type Parser = (text: Stretch, first: number) => number;

/** Scans the number after `text.used`, and gives its end, or -1 if the next word is not one. */
function scanNext({ bytes, isLast, used }: Stretch, scanner: NumberScanner): number {
  let at = used;
  while (at < bytes.length && isSpace(bytes[at])) at++;
  const end = scanner.scan(at);
  if (end < 0) return -1;
  const isWhole = end < bytes.length ? isSpace(bytes[end]) || startsComment(bytes[end]) : isLast;
  return isWhole ? end : -1;
}

function parseBatch(text: Stretch, batch: Float64Array | Int32Array, type: ScalarType): number {
  const scanner = new NumberScanner(text.bytes);
  const { isFloat } = type;
  const span = 2 ** (8 * type.bytes);
  const min = type.isSigned ? -span / 2 : 0;
  for (let filled = 0; filled < batch.length; filled++) {
    const end = scanNext(text, scanner);
    const { value } = scanner;
    const fits = isFloat || (value >= min && value < min + span && Math.floor(value) === value);
    if (end < 0 || !fits) return filled;
    batch[filled] = value;
    text.used = end;
  }
  return batch.length;
}

function numberParser(target: TypedArray, type: ScalarType): Parser {
  const batch = new (type.isFloat ? Float64Array : Int32Array)(Math.min(BATCH, target.length));
  return (text, first) => {
    const filled = parseBatch(text, batch.subarray(0, target.length - first), type);
    (target as Float64Array).set(batch.subarray(0, filled), first);
    return filled;
  };
}

function bigIntParser(target: BigInt64Array | BigUint64Array): Parser {
  return (text, first) => {
    const scanner = new NumberScanner(text.bytes);
    let at = first;
    for (; at < target.length; at++) {
      const end = scanNext(text, scanner);
      if (end < 0 || !Number.isInteger(scanner.value)) break;
      const value = scanner.toBigInt();
      target[at] = value;
      if (target[at] !== value) break;
      text.used = end;
    }
    return at - first;
  };
}

/** Reads `count` numbers written as text, and puts `lead` zeros first. Messages call them `what`. */
export function readAsciiNumbers<N extends ScalarName>(
  cursor: TextCursor,
  type: ScalarType<N>,
  count: number,
  what: string,
  lead = 0,
): TypedArrays[N] {
  // Each number takes at least a digit and the space between it and the next.
  if (2 * count - 1 > cursor.remaining) {
    throw cursor.error(
      `Expected ${count} numbers for ${what}, but there are only ${cursor.remaining} more bytes.`,
    );
  }
  const all = allocateTypedArray(type, lead + count);
  const numbers = all.subarray(lead);
  const parse = type.isBigInt
    ? bigIntParser(numbers as BigInt64Array)
    : numberParser(numbers, type);
  // A parser also stops at a comment and at the end of the window: both are passed here.
  for (let done = 0; done < count;) {
    const start = cursor.nextWord();
    const bytes = cursor.file.bytesFrom(start, LONGEST_NUMBER).subarray(0, cursor.end - start);
    const text = { bytes, isLast: start + bytes.length >= cursor.end, used: 0 };
    const parsed = parse(text, done);
    if (parsed === 0) {
      throw cursor.unexpected(`number ${done + 1} of ${count} for ${what} (${type.name})`, start);
    }
    done += parsed;
    cursor.position = start + text.used;
  }
  return all;
}
