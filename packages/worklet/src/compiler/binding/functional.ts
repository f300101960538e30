// The storages that carry functions, which are expanded at each load and store as helpers are.
import type { Storage } from '@meshwright/arrays/internal';
import type { ValueType } from '@meshwright/types';
import { valueOf } from '../front-end/arrays.js';
import { functionOperand } from '../front-end/functions.js';
import { numbersOf, type Operand, struct } from '../front-end/operands.js';
import { refuse } from '../front-end/refusal.js';
import type { Builder } from '../ir/builder.js';
import { convert } from '../ir/expressions.js';
import type { Position } from './positions.js';
import type { Slots } from './slots.js';
import { type Access, accessors, loadCopy, storeValue } from './values.js';

/** An array of `type` that is read, and perhaps written, a whole value at a time. */
function wholeValues(
  type: ValueType,
  read: (code: Builder, at: Position) => Operand,
  write: ((code: Builder, at: Position, value: Operand) => void) | undefined,
): Access {
  const load: Access['load'] = (code, at) =>
    numbersOf(read(code, at), type).map((number) => code.hold(convert(type.scalar, number)));
  const store: Access['store'] = (code, at, values) => {
    if (!write)
      return refuse(
        'an array with no inverse cannot be written',
        'Give it one, or pass a stored array.',
      );
    // Where the values are complete, the load is pruned.
    const numbers = load(code, at).map((old, c) =>
      values[c] ? convert(type.scalar, values[c]) : old,
    );
    write(code, at, valueOf(code, type, numbers));
  };
  return { load, store };
}

export function transform(
  slots: Slots,
  storage: Extract<Storage, { kind: 'transform' }>,
  type: ValueType,
  source: Access,
): Access {
  const {
    forward,
    inverse,
    source: { type: from },
  } = storage;
  slots.identity(forward);
  slots.identity(inverse);
  return wholeValues(
    type,
    (code, at) => functionOperand(code, forward).call([loadCopy(code, from, source, at)]),
    inverse &&
      ((code, at, value) =>
        storeValue(code, from, source, at.flat, functionOperand(code, inverse).call([value]))),
  );
}

export function decorator(
  slots: Slots,
  { sources, get, set }: Extract<Storage, { kind: 'decorator' }>,
  type: ValueType,
  bound: Access[],
): Access {
  slots.identity(get);
  slots.identity(set);
  slots.fixed(sources.length);
  const lengths = sources.map(({ length }) => slots.uniform(length));
  const arrays = (code: Builder): Operand[] =>
    sources.map((source, n) =>
      struct({ length: lengths[n], ...accessors(code, source.type, bound[n]) }),
    );
  return wholeValues(
    type,
    (code, { flat }) => functionOperand(code, get).call([flat, ...arrays(code)]),
    set &&
      ((code, { flat }, value) =>
        void functionOperand(code, set).call([flat, value, ...arrays(code)])),
  );
}
