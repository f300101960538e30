import { allocateArray, type ArrayHandle, castArray } from '@meshwright/arrays';
import { DataError, type Scalar, type ScalarType, type TypedArray } from '@meshwright/types';
import { converterTo } from '@meshwright/types/internal';
import { type Field, labelOf, type Role } from '../field.js';
import { entryAt, StringTable } from '../text.js';
import type { FieldListEntry } from './match.js';

const LABEL_ROLES: readonly (Role | undefined)[] = ['global-ids', 'pedigree-ids', 'ghosts'];

/** How far from 1 single-precision weights may sum through rounding alone. */
const WEIGHT_ROUNDING = 1e-6;

/** What stands in for a field that an input lacks. Integers have no NaN, and must stay exact. */
export function blankOf({ strings, bits, role, type }: FieldListEntry): '' | number {
  if (strings) return '';
  return type.scalar.isFloat && !bits && role !== 'ghosts' ? NaN : 0;
}

/** Converts computed numbers to `type`. Integers take the nearest value that they have. */
function rounderTo(type: ScalarType): (value: Scalar) => Scalar {
  const convert = converterTo(type);
  if (type.isFloat) return convert;
  const span = 1n << BigInt(8 * type.bytes);
  const lowest = type.isSigned ? -span / 2n : 0n;
  const [min, max] = [convert(lowest), convert(lowest + span - 1n)];
  return (value) => {
    const whole = typeof value === 'bigint' ? value : Math.round(value);
    return whole < min ? min : whole > max ? max : convert(whole);
  };
}

/** One field of a field list's output, as it is filled. Positions are taken on trust. */
export class Column {
  readonly #entry: FieldListEntry;
  readonly #values: ArrayHandle;
  readonly #target: TypedArray;
  readonly #width: number;
  readonly #blank: Scalar;
  readonly #round: (value: Scalar) => Scalar;
  readonly #strings = new StringTable();
  /** Whether its values name things, so that one between two of them would mean nothing. */
  readonly #holdsLabels: boolean;
  readonly #sources: (TypedArray | undefined)[] = [];

  constructor(entry: FieldListEntry, count: number) {
    const { type, strings, bits, sources } = entry;
    this.#entry = entry;
    this.#values = allocateArray(type, count);
    this.#target = this.#values.toTypedArray();
    this.#width = type.width;
    this.#round = rounderTo(type.scalar);
    strings?.forEach((text) => this.#strings.placeOf(text));
    const blank = blankOf(entry);
    this.#blank = this.#round(blank === '' ? strings!.indexOf('') : blank);
    this.#holdsLabels =
      Boolean(strings ?? bits) || sources.some((field) => LABEL_ROLES.includes(field?.role));
  }

  get field(): Field {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Named only to be left out.
    const { type, sources, ...details } = this.#entry;
    return { ...details, values: this.#values };
  }

  copy(input: number, from: number, to: number, count: number): void {
    const [target, width] = [this.#target, this.#width];
    const field = this.#entry.sources[input];
    if (!field) {
      target.fill(this.#blank as never, to * width, (to + count) * width);
    } else if (count === field.values.length) {
      // Whole inputs come once each, and their converted copies would only pile up.
      target.set((this.#sources[input] ?? this.#read(field)) as never, to * width);
    } else {
      const source = (this.#sources[input] ??= this.#read(field));
      for (let at = 0; at < count * width; at++)
        target[to * width + at] = source[from * width + at];
    }
  }

  /** @param nearest - The one of `ids` with the greatest weight. */
  interpolate(
    input: number,
    ids: ArrayLike<number>,
    weights: ArrayLike<number>,
    nearest: number,
    to: number,
  ): void {
    const field = this.#entry.sources[input];
    if (!field || this.#holdsLabels) return this.copy(input, nearest, to, 1);
    const source = (this.#sources[input] ??= this.#read(field));
    const width = this.#width;
    for (let c = 0; c < width; c++) {
      const base = source[nearest * width + c];
      let sum = 0;
      let total = 0;
      for (let at = 0; at < ids.length; at++) {
        // A value with no weight has no part in the result, even if it is NaN.
        if (weights[at] === 0) continue;
        const value = source[ids[at] * width + c];
        // 64-bit integers are summed as distances from one of them, which keeps their low digits.
        sum += weights[at] * (typeof value === 'bigint' ? Number(value - (base as bigint)) : value);
        total += weights[at];
      }
      if (typeof base === 'bigint' && Math.abs(total - 1) > WEIGHT_ROUNDING) {
        sum += (total - 1) * Number(base);
      }
      const result = typeof base === 'bigint' ? base + BigInt(Math.round(sum)) : sum;
      this.#target[to * width + c] = this.#round(result);
    }
  }

  transform(input: number, from: number, to: number, change: TupleTransform): void {
    this.copy(input, from, to, 1);
    if (!this.#entry.sources[input] || this.#holdsLabels) return;
    const [start, width] = [to * this.#width, this.#width];
    const before = Array.from({ length: width }, (_, c) => Number(this.#target[start + c]));
    const after = change(before, this.#entry);
    if (after === undefined) return;
    if (after.length !== width) {
      throw new DataError(`${labelOf(this.#entry)} has ${width} components, not ${after.length}.`);
    }
    for (let c = 0; c < width; c++) this.#target[start + c] = this.#round(after[c]);
  }

  /** An input's numbers in the output's type, with its strings renumbered. */
  #read(field: Field): TypedArray {
    const { values, strings } = field;
    if (!strings) return castArray(values, this.#entry.type.scalar).toTypedArray();
    const places = strings.map((text) => this.#strings.placeOf(text));
    const own: ArrayLike<Scalar> = values.toTypedArray();
    return Int32Array.from(own, (place) => entryAt(places, place, field));
  }
}

/** Gives the new numbers of one field's tuple, or `undefined` to keep them exactly. */
export type TupleTransform = (
  tuple: number[],
  field: FieldListEntry,
) => ArrayLike<number> | undefined;
