// The values that the front end computes with. Only the single numbers among them exist at run time.
import type { ValueType } from '@meshwright/types';
import type { Builder } from '../ir/builder.js';
import { constantOf, literal, select } from '../ir/expressions.js';
import type { Expression } from '../ir/kernel.js';
import { refuse } from './refusal.js';

/** When an array that can be written was made and last written, and whether it has been copied. */
export interface History {
  readonly made: number;
  written: number;
  copied: boolean;
}

/** Anything indexed: a Vec, a local array, or the values at a cell's points. */
export interface Sequence {
  readonly kind: 'sequence';
  readonly length: Expression;
  at(index: Expression): Operand;
  /** Absent if it is read-only. */
  readonly set?: (index: Expression, value: Expression) => void;
  /** Of each array that a write to this one may change. */
  readonly histories: readonly History[];
}

export interface Struct {
  readonly kind: 'struct';
  readonly members: ReadonlyMap<string, Operand>;
}

/** A function, which is expanded at each call. */
export interface Callable {
  readonly kind: 'callable';
  call(args: readonly Operand[]): Operand;
}

export type Operand =
  | Expression
  | Sequence
  | Struct
  | Callable
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'nothing' }
  /** The value of something that never finishes, such as raise(). */
  | { readonly kind: 'unreachable' };

export const nothing: Operand = { kind: 'nothing' };
export const unreachable: Operand = { kind: 'unreachable' };

export function isScalar(operand: Operand): operand is Expression {
  return 'sort' in operand;
}

export function struct(members: Readonly<Record<string, Operand>>): Struct {
  return { kind: 'struct', members: new Map(Object.entries(members)) };
}

export function callable(call: (...args: Operand[]) => Operand): Callable {
  return { kind: 'callable', call: (args) => call(...args) };
}

/** What `operand` is, for a message. */
export function describe(operand: Operand | undefined): string {
  if (operand && isScalar(operand)) return `a ${operand.sort}`;
  const names = { sequence: 'an array', struct: 'an object', callable: 'a function', text: 'text' };
  return names[operand?.kind as keyof typeof names] ?? 'undefined';
}

export function asScalar(operand: Operand | undefined): Expression {
  if (operand && isScalar(operand)) return operand;
  return refuse(
    `expected a number but found ${describe(operand)}`,
    'Compute with one component at a time.',
  );
}

/** A number or a bigint. A boolean counts as 0 or 1, as it does in JavaScript's arithmetic. */
export function asNumeric(operand: Operand | undefined): Expression {
  const scalar = asScalar(operand);
  return scalar.sort === 'boolean' ? select(scalar, literal(1), literal(0)) : scalar;
}

export function asNumber(operand: Operand | undefined): Expression {
  const numeric = asNumeric(operand);
  if (numeric.sort === 'number') return numeric;
  return refuse(
    'a 64-bit integer can only be copied, compared, added or subtracted',
    'Convert it with Number().',
  );
}

export function asSequence(operand: Operand | undefined): Sequence {
  if (operand?.kind === 'sequence') return operand;
  const remedy =
    operand?.kind === 'struct'
      ? 'Use get() and set() on a whole array.'
      : 'Check the declared type.';
  return refuse(`expected an array but found ${describe(operand)}`, remedy);
}

/** The items of a sequence whose length is a constant. */
export function itemsOf(operand: Operand | undefined): Operand[] {
  const sequence = asSequence(operand);
  const length = constantOf(sequence.length);
  if (typeof length !== 'number') {
    return refuse('this array has no fixed length', 'Read its items one by one in a loop.');
  }
  return Array.from({ length }, (_, index) => sequence.at(literal(index)));
}

/** Evaluates `operand` now, if it is a single number. Everything else is a reference. */
export function hold<O extends Operand>(code: Builder, operand: O): O | Expression {
  return isScalar(operand) ? code.hold(operand) : operand;
}

/** The numbers in `operand`, which must have the form of `type`. */
export function numbersOf(operand: Operand | undefined, type: ValueType): Expression[] {
  if (type.kind === 'scalar') return [asNumeric(operand)];
  const items = itemsOf(operand);
  if (items.length !== type.length) {
    refuse(
      `expected a ${type.name} but found ${items.length} components`,
      'Check the declared type.',
    );
  }
  return items.flatMap((item) => numbersOf(item, type.component));
}
