import { allocateTypedArray } from '@meshwright/arrays';
import type { Tree } from '@meshwright/blueprint';
import { NON_FINITE } from '@meshwright/blueprint/internal';
import {
  Float64,
  Int32,
  Int64,
  type Scalar,
  type ScalarType,
  type TypedArray,
  UInt64,
} from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import { NumberScanner } from '../text/index.js';

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const CLOSE = 0x5d;

/** The first of `int32`, `int64` and `uint64` that holds the range, or else `float64`. */
function integerType(min: Scalar, max: Scalar): ScalarType {
  if (min >= -(2 ** 31) && max < 2 ** 31) return Int32;
  if (min >= -(2 ** 63) && max < 2 ** 63) return Int64;
  return min >= 0 && max < 2 ** 64 ? UInt64 : Float64;
}

function integerArray(integers: readonly Scalar[]): TypedArray {
  const min = integers.reduce((a, b) => (b < a ? b : a));
  const max = integers.reduce((a, b) => (b > a ? b : a));
  const type = integerType(min, max);
  const array = allocateTypedArray(type, integers.length);
  integers.forEach((each, at) => (array[at] = type.isBigInt ? BigInt(each) : Number(each)));
  return array;
}

/**
 * Reads the numbers of JSON and YAML straight from their bytes. Integers become the first of
 * `int32`, `int64` and `uint64` that holds the whole list. One float makes it all `float64`.
 */
export class NumberListReader {
  /** The position after whatever was last read. */
  end = 0;
  readonly #bytes: Uint8Array;
  readonly #scanner: NumberScanner;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#scanner = new NumberScanner(bytes);
  }

  /** The number that begins at `start`, as an array of one. */
  single(start: number): TypedArray | undefined {
    this.end = this.#scanner.scan(start);
    if (this.end < 0) return undefined;
    return this.#isInteger()
      ? integerArray([this.#integer()])
      : Float64Array.of(this.#scanner.value);
  }

  /** The list whose `[` is at `start`, if it holds nothing but numbers, commas and white space. */
  list(start: number): TypedArray | undefined {
    const [bytes, scanner] = [this.#bytes, this.#scanner];
    const count = this.#countItems(start);
    if (count === 0) return undefined;

    // Most lists keep the type of their first number, so they are read once, into their final place.
    let array: Int32Array | Float64Array = allocateTypedArray(
      this.#isInteger() ? Int32 : Float64,
      count,
    );
    let [at, narrow, whole] = [start, this.#isInteger(), true];
    for (let index = 0; index < count; index++) {
      at = this.#item(at + 1);
      if (at < 0 || bytes[at] !== (index + 1 < count ? COMMA : CLOSE)) return undefined;
      const { value } = scanner;
      whole &&= scanner.isInteger;
      if (narrow && !(whole && value === (value | 0))) {
        const wider = allocateTypedArray(Float64, count);
        wider.set(array);
        [array, narrow] = [wider, false];
      }
      array[index] = value;
    }
    this.end = at + 1;
    return whole && !narrow ? this.#wideIntegers(start, count) : array;
  }

  #isInteger(): boolean {
    return this.#scanner.isInteger && Number.isFinite(this.#scanner.value);
  }

  #integer(): Scalar {
    const { value } = this.#scanner;
    return Number.isSafeInteger(value) || !Number.isFinite(value)
      ? value
      : this.#scanner.toBigInt();
  }

  #wideIntegers(start: number, count: number): TypedArray {
    let at = start;
    return integerArray(
      Array.from({ length: count }, () => {
        at = this.#item(at + 1);
        return this.#integer();
      }),
    );
  }

  /** Counts by commas, and leaves the first number in the scanner. Gives 0 if this is no such list. */
  #countItems(start: number): number {
    const bytes = this.#bytes;
    if (this.#item(start + 1) < 0) return 0;
    const end = bytes.indexOf(CLOSE, start);
    let count = end < 0 ? 0 : 1;
    for (let at = start; at < end; at++) if (bytes[at] === COMMA) count++;
    return count;
  }

  /** Scans one number, and gives the position of the next thing after it, or -1. */
  #item(start: number): number {
    const bytes = this.#bytes;
    const { length } = bytes;
    let at = start;
    while (at < length && bytes[at] <= SPACE) at++;
    const quoted = at < length && bytes[at] === QUOTE;
    at = this.#scanner.scan(quoted ? at + 1 : at);
    if (at < 0) return -1;
    if (quoted && (Number.isFinite(this.#scanner.value) || bytes[at++] !== QUOTE)) return -1;
    while (at < length && bytes[at] <= SPACE) at++;
    return at;
  }
}

/** Joins the scalars of a list that was read item by item into one array, if they all are numbers. */
export function joinNumbers(scalars: readonly Tree[]): TypedArray | undefined {
  const numbers: Scalar[] = [];
  for (const scalar of scalars) {
    const number = isTypedArray(scalar) ? scalar[0] : NON_FINITE.get(scalar as string);
    if (number === undefined) return undefined;
    numbers.push(number);
  }
  const isInteger = (scalar: Tree): boolean =>
    isTypedArray(scalar) && !(scalar instanceof Float64Array);
  if (scalars.length > 0 && scalars.every(isInteger)) return integerArray(numbers);
  const floats = allocateTypedArray(Float64, numbers.length);
  numbers.forEach((number, at) => (floats[at] = Number(number)));
  return floats;
}
