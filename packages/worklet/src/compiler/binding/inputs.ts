// Turns each binding of a launch into what the body sees.
import type { Binding, TypedView } from '../../launch/launch.js';
import { newVec, valueOf } from '../front-end/arrays.js';
import {
  asNumber,
  callable,
  nothing,
  numbersOf,
  type Operand,
  struct,
} from '../front-end/operands.js';
import type { Builder } from '../ir/builder.js';
import type { AtomicOperation, Expression } from '../ir/kernel.js';
import { bindIncidence, memberGrid } from './incidence.js';
import { bindSizes, type Position, ravel } from './positions.js';
import type { Slots } from './slots.js';
import { type Access, bindArray, bindStrand } from './storage.js';

/** Emits the code for one input of the invocation at `input`. */
export type Supplier = (code: Builder, input: Position) => Operand;

const ATOMIC_OPERATIONS: readonly AtomicOperation[] = [
  'add',
  'min',
  'max',
  'and',
  'or',
  'xor',
  'exchange',
  'compareExchange',
];

/** A value that the body may keep and change: a Vec is its own copy. */
function loadCopy(code: Builder, { type }: TypedView, access: Access, at: Position): Operand {
  return valueOf(code, type, access.load(code, at), newVec);
}

/** Emits the code that stores `value`, which must have the form of the view's type. */
export function storeValue(
  code: Builder,
  { type }: TypedView,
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

function atomicMembers(
  slots: Slots,
  { array: { storage } }: TypedView,
): (code: Builder) => Record<string, Operand> {
  if (storage.kind !== 'stored') return () => ({});
  const [array, address] = bindStrand(slots, storage.strands[0]);
  const method = (code: Builder, operation: AtomicOperation): Operand =>
    callable((at, ...values) => {
      const [index, variable] = [
        code.hold(address(asNumber(at))),
        code.variable('number', false, array.type),
      ];
      const given = operation === 'compareExchange' ? [values[0], values[1]] : [values[0]];
      const operands = given.map((value) => code.hold(asNumber(value)));
      code.emit({ kind: 'atomic', operation, array, index, operands, variable });
      return variable;
    });
  return (code) =>
    Object.fromEntries(ATOMIC_OPERATIONS.map((operation) => [operation, method(code, operation)]));
}

function wholeArray(slots: Slots, binding: TypedView & { kind: string }): Supplier {
  const [access, length] = [bindArray(slots, binding.array), slots.uniform(binding.array.length)];
  const atomics = binding.kind === 'atomic' ? atomicMembers(slots, binding) : undefined;
  return (code) => {
    const get = callable((index) =>
      loadCopy(code, binding, access, { flat: code.hold(asNumber(index)) }),
    );
    const set = callable(
      (index, value) => (
        storeValue(code, binding, access, code.hold(asNumber(index)), value),
        nothing
      ),
    );
    return struct({ length, get, ...(binding.kind !== 'whole-in' && { set }), ...atomics?.(code) });
  };
}

function gridArray(slots: Slots, binding: TypedView, dimensions: readonly number[]): Supplier {
  const [access, sizes] = [
    bindArray(slots, binding.array, dimensions),
    bindSizes(slots, dimensions),
  ];
  return (code) => {
    const get = callable((i, j, k) => {
      const onGrid = [i, j, k].map((along) => code.hold(asNumber(along)));
      return loadCopy(code, binding, access, { flat: code.hold(ravel(onGrid, sizes)), onGrid });
    });
    return struct({ get });
  };
}

/** @param lattice - The grid that the launch's inputs form, if any. */
export function bindInput(
  slots: Slots,
  binding: Binding,
  lattice: readonly number[] | undefined,
): Supplier {
  slots.fixed(binding.kind);
  if ('type' in binding) slots.fixed(binding.type.name);
  switch (binding.kind) {
    case 'constant':
    case 'literal': {
      const { kind, type, value } = binding;
      const numbers = value.map((number) =>
        kind === 'literal' ? slots.literal(number) : slots.uniform(number, type.scalar),
      );
      return (code) => valueOf(code, type, numbers);
    }
    case 'field': {
      const access = bindArray(slots, binding.array, lattice);
      return (code, input) => loadCopy(code, binding, access, input);
    }
    case 'member-count':
    case 'members': {
      const { incidence } = binding;
      const membersOf = slots.once(incidence, () => bindIncidence(slots, incidence));
      if (binding.kind === 'member-count') return (code, input) => membersOf(code, input).count;
      const access = bindArray(slots, binding.array, memberGrid(incidence));
      return (code, input) => {
        const members = membersOf(code, input);
        const at = (n: Expression): Operand =>
          valueOf(code, binding.type, access.load(code, members.at(code.hold(n))));
        return { kind: 'sequence', length: members.count, at, histories: [] };
      };
    }
    case 'grid':
      return gridArray(slots, binding, binding.dimensions);
    default:
      return wholeArray(slots, binding);
  }
}
