// Turns each binding of a launch into what the body sees.
import { boundaryMethods } from '../../definition/boundary.js';
import type { Binding, TypedView } from '../../launch/launch.js';
import { fixedVec, valueOf } from '../front-end/arrays.js';
import { functionOperand, usedOperand } from '../front-end/functions.js';
import { asNumber, callable, type Operand, struct } from '../front-end/operands.js';
import type { Builder } from '../ir/builder.js';
import { binary, constantOf, literal, math } from '../ir/expressions.js';
import type { AtomicOperation, Expression } from '../ir/kernel.js';
import { bindIncidence, memberGrid, type Members } from './incidence.js';
import { bindSizes, type Position, ravel, unravel } from './positions.js';
import type { Slots } from './slots.js';
import { bindArray, bindIndices, bindStrand } from './storage.js';
import { type Access, accessors, loadCopy } from './values.js';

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
    const { get, set } = accessors(code, binding.type, access);
    return struct({ length, get, ...(binding.kind !== 'whole-in' && { set }), ...atomics?.(code) });
  };
}

/** `along + offset`, kept inside an axis of `size`. A constant offset needs only one of the tests. */
function clamped(along: Expression, offset: Expression, size: Expression): Expression {
  const known = constantOf(offset) as number | undefined;
  if (known === 0) return along;
  const moved = binary('+', along, offset);
  const above = known !== undefined && known > 0 ? moved : math('max', moved, literal(0));
  return known !== undefined && known < 0
    ? above
    : math('min', above, binary('-', size, literal(1)));
}

function gridArray(
  slots: Slots,
  binding: Extract<Binding, { kind: 'grid' | 'neighbors' }>,
): Supplier {
  const { kind, array, type, dimensions } = binding;
  const [access, sizes] = [bindArray(slots, array, dimensions), bindSizes(slots, dimensions)];
  return (code, input) => {
    const get = callable((i, j, k) => {
      const given = [i, j, k].map(asNumber);
      const places =
        kind === 'grid'
          ? given
          : given.map((offset, axis) => clamped(input.onGrid![axis], offset, sizes[axis]));
      const onGrid = places.map((along) => code.hold(along));
      return loadCopy(code, type, access, { flat: code.hold(ravel(onGrid, sizes)), onGrid });
    });
    return struct({ get });
  };
}

function boundary(slots: Slots, dimensions: readonly number[]): Supplier {
  const sizes = bindSizes(slots, dimensions);
  return (code, { onGrid }) => {
    const place = [fixedVec(code, onGrid!), fixedVec(code, sizes)];
    const methods = Object.entries(boundaryMethods).map(
      ([name, method]) =>
        [
          name,
          callable((...args) => functionOperand(code, method).call([...place, ...args])),
        ] as const,
    );
    return struct(Object.fromEntries(methods));
  };
}

function memberValues(code: Builder, { type }: TypedView, access: Access, of: Members): Operand {
  const at = (n: Expression): Operand =>
    valueOf(code, type, access.load(code, of.at(code.hold(n))));
  return { kind: 'sequence', length: of.count, at, histories: [] };
}

function wholeCells(slots: Slots, binding: Extract<Binding, { kind: 'whole-cells' }>): Supplier {
  const { incidence, lattice, shapes, array } = binding;
  const membersOf = bindIncidence(slots, incidence);
  const access = bindArray(slots, array, memberGrid(incidence));
  const [length, sizes] = [slots.uniform(binding.count), lattice && bindSizes(slots, lattice)];
  const shapeOf = typeof shapes === 'number' ? slots.literal(shapes) : bindIndices(slots, shapes);
  return (code) =>
    struct({
      length,
      shape: callable((cell) =>
        typeof shapeOf === 'function' ? shapeOf(code, code.hold(asNumber(cell))) : shapeOf,
      ),
      get: callable((cell) => {
        const flat = code.hold(asNumber(cell));
        const members = membersOf(code, { flat, onGrid: sizes && unravel(code, flat, sizes) });
        return memberValues(code, binding, access, members);
      }),
    });
}

function object(
  slots: Slots,
  { definition, parts }: Extract<Binding, { kind: 'object' }>,
): Supplier {
  slots.identity(definition);
  const suppliers = [...parts].map(([name, part]) => [name, bindInput(slots, part)] as const);
  return (code, input) => {
    const self = struct(
      Object.fromEntries([
        ...Object.entries(definition.uses ?? {}).map(
          ([name, used]) => [name, usedOperand(code, used)] as const,
        ),
        ...suppliers.map(([name, supply]) => [name, supply(code, input)] as const),
      ]),
    );
    const methods = Object.entries(definition.methods).map(
      ([name, method]) =>
        [name, callable((...args) => functionOperand(code, method).call([self, ...args]))] as const,
    );
    return struct(Object.fromEntries(methods));
  };
}

/** @param lattice - The grid that the launch's inputs form, if any. */
export function bindInput(slots: Slots, binding: Binding, lattice?: readonly number[]): Supplier {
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
      return (code, input) => loadCopy(code, binding.type, access, input);
    }
    case 'member-count':
    case 'members': {
      const { incidence } = binding;
      const membersOf = slots.once(incidence, () => bindIncidence(slots, incidence));
      if (binding.kind === 'member-count') return (code, input) => membersOf(code, input).count;
      const access = bindArray(slots, binding.array, memberGrid(incidence));
      return (code, input) => memberValues(code, binding, access, membersOf(code, input));
    }
    case 'grid':
    case 'neighbors':
      return gridArray(slots, binding);
    case 'boundary':
      return boundary(slots, binding.dimensions);
    case 'whole-cells':
      return wholeCells(slots, binding);
    case 'object':
      return object(slots, binding);
    default:
      return wholeArray(slots, binding);
  }
}
