// The arrays that a body makes: Vecs, whose components become variables, and local typed arrays.
import { type Nested, type ScalarType, type ValueType } from '@meshwright/types';
import { nest } from '@meshwright/types/internal';
import type { Builder } from '../ir/builder.js';
import { constantOf, literal, load, sortOf } from '../ir/expressions.js';
import type { Expression, Variable } from '../ir/kernel.js';
import {
  asScalar,
  asSequence,
  describe,
  type History,
  hold,
  isScalar,
  type Operand,
  type Sequence,
} from './operands.js';
import { refuse } from './refusal.js';

const LONGEST_LOCAL_ARRAY = 4096;

function checkIndex(index: Expression, length: number): void {
  const at = constantOf(index) as number | undefined;
  if (at !== undefined && !(Number.isInteger(at) && at >= 0 && at < length)) {
    refuse(
      `index ${at} is outside an array of length ${length}`,
      'Check the declared type and the bounds of the loop.',
    );
  }
}

/** Calls `build` for the one of `count` cases that `index` names, found at run time if need be. */
function atIndex(
  code: Builder,
  index: Expression,
  count: number,
  build: (at: number) => Expression[],
): Expression[] {
  checkIndex(count === 0 ? literal(0) : index, count);
  return code.search(code.hold(index), count, build);
}

/** `items[index]`. An item that is itself an array stays the same array, so writes reach it. */
function pick(code: Builder, items: readonly Operand[], index: Expression): Operand {
  checkIndex(items.length === 0 ? literal(0) : index, items.length);
  if (index.kind === 'literal') return items[index.value as number];
  if (isScalar(items[0]))
    return atIndex(code, index, items.length, (at) => [asScalar(items[at])])[0];

  const [rows, row] = [items.map(asSequence), code.hold(index)];
  const set = (column: Expression, value: Expression): void => {
    const [heldColumn, heldValue] = [code.hold(column), code.hold(value)];
    atIndex(code, row, rows.length, (at) => (rows[at].set!(heldColumn, heldValue), []));
  };
  const at = (column: Expression): Operand => {
    const held = code.hold(column);
    return pick(
      code,
      rows.map((each) => each.at(held)),
      row,
    );
  };
  return {
    kind: 'sequence',
    length: asScalar(
      pick(
        code,
        rows.map((each) => each.length),
        row,
      ),
    ),
    at,
    set: rows.every((each) => each.set) ? set : undefined,
    histories: rows.flatMap((each) => each.histories),
  };
}

/** A Vec that cannot be written. */
export function fixedVec(code: Builder, items: readonly Operand[]): Sequence {
  const held = items.map((item) => hold(code, item));
  return {
    kind: 'sequence',
    length: literal(held.length),
    at: (index) => pick(code, held, index),
    histories: [],
  };
}

function newHistory(code: Builder): History {
  return { made: code.tick(), written: -1, copied: false };
}

/** A new Vec, as an array literal makes. */
export function newVec(code: Builder, items: readonly Operand[]): Sequence {
  const cells = items.map((item) =>
    isScalar(item) ? code.assign(code.variable(item.sort, true), item) : item,
  );
  const set = (index: Expression, value: Expression): void => {
    const held = code.hold(value);
    atIndex(code, index, cells.length, (at) => {
      if (describe(cells[at]) !== describe(held)) {
        refuse(
          `${describe(cells[at])} cannot be replaced by ${describe(held)}`,
          'Keep each component to one type.',
        );
      }
      code.assign(cells[at] as Variable, held);
      return [];
    });
  };
  const at = (index: Expression): Operand => pick(code, cells, index);
  return {
    kind: 'sequence',
    length: literal(cells.length),
    at,
    set,
    histories: [newHistory(code)],
  };
}

/** A value of `type` made of `numbers`, through `makeVec` at each level of nesting. */
export function valueOf(
  code: Builder,
  type: ValueType,
  numbers: readonly Expression[],
  makeVec = fixedVec,
): Operand {
  const build = (part: Nested<Expression>): Operand =>
    Array.isArray(part) ? makeVec(code, part.map(build)) : part;
  return build(nest(type, (at) => numbers[at]));
}

/** Checks that `value` may be stored in a typed array of `type`. */
function checkSort(type: ScalarType, value: Expression): Expression {
  if (value.sort === sortOf(type)) return value;
  return refuse(
    `a ${value.sort} cannot be stored as ${type.name}`,
    'Convert it with Number() or BigInt().',
  );
}

/** `new Float64Array(length)` and its kin. */
export function newLocalArray(code: Builder, type: ScalarType, size: Expression): Sequence {
  const length = constantOf(size) as number;
  if (!(Number.isInteger(length) && length >= 1 && length <= LONGEST_LOCAL_ARRAY)) {
    refuse(
      `a local array needs a constant length from 1 to ${LONGEST_LOCAL_ARRAY}`,
      'Use a number, a constant from `uses` or a literal() argument.',
    );
  }
  const array = code.localArray(type, length);
  code.emit({ kind: 'clear', array });
  return {
    kind: 'sequence',
    length: size,
    at: (index) => (checkIndex(index, length), load(array, index)),
    set(index, value) {
      checkIndex(index, length);
      code.emit({ kind: 'store', array, index, value: checkSort(type, value) });
    },
    histories: [newHistory(code)],
  };
}
