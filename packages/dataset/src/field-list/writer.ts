import { DataError } from '@meshwright/types';
import type { Field } from '../field.js';
import { Column, type TupleTransform } from './column.js';
import type { FieldListEntry } from './match.js';

/** Where a tuple comes from, and where it goes. */
export interface TupleRoute<From = number> {
  /** The place of the input in the field list's inputs. */
  readonly input: number;
  /** The id of the point or cell in that input. */
  readonly from: From;
  /** Its id in the output. */
  readonly to: number;
}

/**
 * Fills all the fields of a field list's output at once. Where an input lacks a field, its tuples
 * are NaN, 0 for integers, or empty text. Text, bits, ids and ghosts are only ever copied.
 */
export interface FieldWriter {
  /** The output. They share the memory that is being filled, which starts as zeros. */
  readonly fields: Field[];
  /** Copies `count` tuples in a row, or one. */
  copy(route: TupleRoute & { readonly count?: number }): void;
  /** Writes a weighted sum. Integers are rounded, and labels take the tuple of greatest weight. */
  interpolate(route: TupleRoute<ArrayLike<number>> & { readonly weights: ArrayLike<number> }): void;
  /** Writes what `change` makes of each field's tuple. */
  transform(route: TupleRoute, change: TupleTransform): void;
}

function checkRun(first: number, count: number, available: number, where: string): void {
  const isWhole = Number.isInteger(first) && Number.isInteger(count) && first >= 0 && count >= 0;
  if (isWhole && first + count <= available) return;
  const wanted = count === 1 ? `tuple ${first}` : `${count} tuples from ${first} on`;
  throw new DataError(`Cannot use ${wanted}: the ${where} has ${available}.`);
}

export function fieldWriter(
  entries: readonly FieldListEntry[],
  inputCounts: readonly number[],
  outputCount: number,
): FieldWriter {
  const columns = entries.map((entry) => new Column(entry, outputCount));
  const check = (input: number, from: number, to: number, count: number): void => {
    if (inputCounts[input] === undefined) {
      throw new DataError(`There is no input ${input} among ${inputCounts.length}.`);
    }
    checkRun(from, count, inputCounts[input], 'input');
    checkRun(to, count, outputCount, 'output');
  };
  return {
    fields: columns.map((column) => column.field),
    copy({ input, from, to, count = 1 }) {
      check(input, from, to, count);
      if (count > 0) for (const column of columns) column.copy(input, from, to, count);
    },
    interpolate({ input, from, weights, to }) {
      if (from.length === 0 || from.length !== weights.length) {
        throw new DataError(
          `Expected one or more ids and a weight for each, not ${from.length} and ${weights.length}.`,
        );
      }
      let heaviest = 0;
      for (let at = 0; at < from.length; at++) {
        check(input, from[at], to, 1);
        if (!Number.isFinite(weights[at])) throw new DataError(`Weight ${at} is ${weights[at]}.`);
        if (weights[at] > weights[heaviest]) heaviest = at;
      }
      for (const column of columns) column.interpolate(input, from, weights, from[heaviest], to);
    },
    transform({ input, from, to }, change) {
      check(input, from, to, 1);
      for (const column of columns) column.transform(input, from, to, change);
    },
  };
}
