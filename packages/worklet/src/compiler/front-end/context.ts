import type { AnyNode } from 'acorn';
import type { Builder } from '../ir/builder.js';
import { hold, type Operand } from './operands.js';
import { Refusal } from './refusal.js';
import { Slot } from './slot.js';
import { isAssigned } from './syntax.js';

const LONGEST_EXCERPT = 80;

/** The variables of a block. One that is never reassigned stands for its value itself. */
export class Scope {
  readonly names = new Map<string, Operand | Slot>();

  constructor(
    readonly node: AnyNode,
    readonly parent?: Scope,
  ) {}

  find(name: string): Operand | Slot | undefined {
    return this.names.get(name) ?? this.parent?.find(name);
  }
}

/** A statement that `break` or `continue` can leave. */
export interface Exit {
  readonly statement: 'break' | 'continue';
  /** The labels that it answers to. `undefined` stands for no label. */
  readonly names: readonly (string | undefined)[];
  readonly label: number;
  taken: boolean;
}

/** Where in a function the translation is. */
export interface Context {
  readonly code: Builder;
  readonly source: string;
  readonly scope: Scope;
  /** The function's outermost scope, where `var` declares. */
  readonly functionScope: Scope;
  /** Innermost last. */
  readonly exits: readonly Exit[];
  readonly returnValue: (value: Operand) => void;
}

/** The context inside the block `node`. */
export function enter(context: Context, node: AnyNode): Context {
  return { ...context, scope: new Scope(node, context.scope) };
}

/** Declares `name` in `scope`, with a value or, as in `let x;`, without. */
export function declare(
  code: Builder,
  scope: Scope,
  name: string,
  value: Operand | undefined,
): void {
  const existing = scope.names.get(name);
  if (value && !(existing instanceof Slot) && !isAssigned(name, scope.node)) {
    scope.names.set(name, hold(code, value));
    return;
  }
  const slot = existing instanceof Slot ? existing : new Slot(code, 'variable');
  scope.names.set(name, slot);
  if (value && value.kind !== 'nothing') slot.assign(value);
}

/** Runs `translate`, and quotes `node` in any refusal that has no excerpt yet. */
export function quoting<R>({ source }: Context, node: AnyNode, translate: () => R): R {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Refusal && error.excerpt === undefined) {
      const text = source.slice(node.start, node.end).replace(/\s+/g, ' ');
      error.excerpt = text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}…` : text;
    }
    throw error;
  }
}
