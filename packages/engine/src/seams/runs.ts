// The values of a mesh with neighbours are copied together from several arrays, by one plan for all fields.
import { allocateTypedArray, type ArrayHandle, castArray, wrapArray } from '@meshwright/arrays';
import { commonScalarType, type TypedArray, withScalar } from '@meshwright/types';

/** Floats are moved as words, so that one loop serves every type and no NaN is altered. */
function wordsOf({ buffer, byteOffset, byteLength, BYTES_PER_ELEMENT }: TypedArray): Int32Array {
  return BYTES_PER_ELEMENT >= 4
    ? new Int32Array(buffer, byteOffset, byteLength / 4)
    : (new Uint8Array(buffer, byteOffset, byteLength) as unknown as Int32Array);
}

/** From this many words on, a call to copy them is quicker than a loop. */
const LONG_RUN = 48;

/** Runs of values to copy. A later one overwrites an earlier. */
export class Runs {
  #entries = new Int32Array(256);
  #end = 0;

  /** Has `count` values go from `from` in the array numbered `source` to `to`. */
  add(source: number, from: number, to: number, count = 1): void {
    const [last, end] = [this.#entries, this.#end];
    const length = end > 0 && last[end - 4] === source ? last[end - 1] : NaN;
    if (last[end - 3] + length === from && last[end - 2] + length === to) {
      last[end - 1] += count;
      return;
    }
    if (end === last.length) (this.#entries = new Int32Array(2 * end)).set(last);
    const entries = this.#entries;
    entries[end] = source;
    entries[end + 1] = from;
    entries[end + 2] = to;
    entries[end + 3] = count;
    this.#end += 4;
  }

  /** `length` values, in a type that holds all sources. Those of a missing one are NaN, or for integers 0. */
  copied(sources: readonly (ArrayHandle | undefined)[], length: number): ArrayHandle {
    const scalar = commonScalarType(sources.flatMap((source) => source?.type.scalar ?? []));
    const type = withScalar(sources[0]!.type, scalar);
    const numbers = allocateTypedArray(type.scalar, length * type.width);
    const fitting = sources.map((source) =>
      source?.type.width === type.width
        ? wordsOf(castArray(source, type.scalar).toTypedArray())
        : undefined,
    );
    if (type.scalar.isFloat && fitting.includes(undefined)) (numbers as Float64Array).fill(NaN);
    const [target, entries] = [wordsOf(numbers), this.#entries];
    const size = (type.width * type.scalar.bytes) / target.BYTES_PER_ELEMENT;
    for (let at = 0, end = this.#end; at < end; at += 4) {
      const source = fitting[entries[at]];
      const from = entries[at + 1] * size;
      const to = entries[at + 2] * size;
      const count = entries[at + 3] * size;
      if (!source) continue;
      if (count >= LONG_RUN) target.set(source.subarray(from, from + count), to);
      else for (let n = 0; n < count; n++) target[to + n] = source[from + n];
    }
    return wrapArray(numbers, type.width);
  }
}
