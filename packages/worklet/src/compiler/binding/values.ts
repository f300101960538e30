// Between an array's numbers and the values that a body handles.
import type { ValueType } from '@meshwright/types';
import { newVec, valueOf } from '../front-end/arrays.js';
import { asNumber, callable, nothing, numbersOf, type Operand } from '../front-end/operands.js';
import type { Builder } from '../ir/builder.js';
import type { Expression } from '../ir/kernel.js';
import type { Position } from './positions.js';

/** The numbers of one value. In a store, a hole leaves that component as it is. */
export type Components = readonly (Expression | undefined)[];

/** Emits the code that reads and writes an array. */
export interface Access {
  load(code: Builder, at: Position): Expression[];
  store(code: Builder, at: Position, values: Components): void;
}

/** A value that the body may keep and change: a Vec is its own copy. */
export function loadCopy(code: Builder, type: ValueType, access: Access, at: Position): Operand {
  return valueOf(code, type, access.load(code, at), newVec);
}

/** Emits the code that stores `value`, which must have the form of `type`. */
export function storeValue(
  code: Builder,
  type: ValueType,
  access: Access,
  flat: Expression,
  value: Operand | undefined,
): void {
  access.store(
    code,
    { flat },
    numbersOf(value, type).map((number) => code.hold(number)),
  );
}

/** The `get` and `set` of a whole array. */
export function accessors(
  code: Builder,
  type: ValueType,
  access: Access,
): { get: Operand; set: Operand } {
  return {
    get: callable((index) => loadCopy(code, type, access, { flat: code.hold(asNumber(index)) })),
    set: callable((index, value) => {
      storeValue(code, type, access, code.hold(asNumber(index)), value);
      return nothing;
    }),
  };
}
