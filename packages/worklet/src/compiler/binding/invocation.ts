// The code of one invocation: find its input, call the body, store the results.
import { Id } from '@meshwright/types';
import type { Call, Launch } from '../../launch/launch.js';
import { memberNamed } from '../front-end/expressions.js';
import { functionOperand, usedOperand } from '../front-end/functions.js';
import { callable, hold, type Operand, struct, unreachable } from '../front-end/operands.js';
import { refuse } from '../front-end/refusal.js';
import type { Builder } from '../ir/builder.js';
import { literal } from '../ir/expressions.js';
import type { Expression, Kernel } from '../ir/kernel.js';
import { bindInput } from './inputs.js';
import { bindSizes, type Position, unravel } from './positions.js';
import type { Slots } from './slots.js';
import { bindArray, bindIndices } from './storage.js';
import { storeValue } from './values.js';

function raiseAt(code: Builder, index: Expression): Operand {
  return callable((message) => {
    if (message?.kind !== 'text')
      return refuse('raise() takes one string literal', "Write raise('what went wrong').");
    code.emit({ kind: 'raise', message: code.messages.push(message.text) - 1, index });
    return unreachable;
  });
}

/** Emits one call of the body, and returns the function that stores its results. */
type CallEmitter = (
  code: Builder,
  input: Position,
  given: Record<string, Operand>,
) => (output: Expression) => void;

function bindCall(
  slots: Slots,
  { worklet, lattice }: Launch,
  { inputs, outputs }: Call,
): CallEmitter {
  const suppliers = [...inputs].map(
    ([name, binding]) =>
      [name, slots.once(binding, () => bindInput(slots, binding, lattice))] as const,
  );
  const accesses = outputs.map(
    ({ array, type }) => (slots.fixed(type.name), bindArray(slots, array)),
  );
  return (code, input, given) => {
    const supplied = Object.fromEntries(
      suppliers.map(([name, supply]) => [name, hold(code, supply(code, input))]),
    );
    const result = functionOperand(code, worklet.body).call([
      struct({ ...given, ...supplied }),
      usedOperand(code, worklet.uses),
    ]);
    if (result.kind === 'nothing' && outputs.length > 0)
      refuse('the body returns nothing', 'Return a value, or remove `returns`.');
    return (flat) => {
      if (result.kind === 'unreachable') return;
      outputs.forEach((output, n) => {
        storeValue(
          code,
          output.type,
          accesses[n],
          flat,
          output.name === undefined ? result : memberNamed(result, output.name),
        );
      });
    };
  };
}

/** Binds everything in a launch, and returns the function that emits its code. */
export function bindInvocation(
  slots: Slots,
  launch: Launch,
): (code: Builder) => Pick<Kernel, 'invocation' | 'lattice'> {
  const { mask, scatter, lattice, calls } = launch;
  slots.fixed([mask, scatter, lattice].map(Boolean).join());
  const outputOf = mask && bindIndices(slots, mask);
  const [inputOf, visitOf] = scatter
    ? [bindIndices(slots, scatter.inputs), bindIndices(slots, scatter.visits)]
    : [];
  const sizes = lattice && bindSizes(slots, lattice);
  const emitters = calls.map((call) => bindCall(slots, launch, call));

  return (code) => {
    const invocation = code.variable('number', false, Id);
    const outputIndex = outputOf?.(code, invocation) ?? invocation;
    const index = inputOf?.(code, outputIndex) ?? outputIndex;
    const visit = visitOf?.(code, outputIndex) ?? literal(0);
    // Invocations that walk the grid in order leave it to the emitter to count their position.
    const position =
      index === invocation && sizes?.length
        ? sizes.map(() => code.variable('number', false, Id))
        : undefined;
    const input = { flat: index, onGrid: position ?? (sizes && unravel(code, index, sizes)) };

    // All calls come before any store, so that the loads they share can be made once.
    const given = { index, outputIndex, visit, raise: raiseAt(code, index) };
    for (const store of emitters.map((emit) => emit(code, input, given))) store(outputIndex);
    return { invocation, lattice: position && { position, sizes: sizes!.slice(0, -1) } };
  };
}
