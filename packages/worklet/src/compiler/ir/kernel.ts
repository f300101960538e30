// What the front end hands to an emitter. Vecs, helpers, storages and worklet kinds are gone:
// there are only single numbers, flat buffers and structured control flow.
// Every operator means what it means in JavaScript.
import type { ScalarType } from '@meshwright/types';

/** JavaScript's `typeof` a value. {@link inferTypes} tells integers from floats. */
export type Sort = 'number' | 'boolean' | 'bigint';

/** A local variable, a uniform or an invocation's index. All live for a whole invocation. */
export interface Variable {
  readonly kind: 'variable';
  readonly sort: Sort;
  readonly id: number;
  /** Whether it can change while something still refers to its earlier value. */
  readonly mutable: boolean;
  /** Set where the value comes from outside rather than from assignments. */
  readonly type?: ScalarType;
}

/** One of a launch's memories. */
export interface Buffer {
  readonly kind: 'buffer';
  /** Its place in {@link CompiledLaunch.memories}. */
  readonly slot: number;
  readonly type: ScalarType;
}

/** A typed array that a body made for itself. */
export interface LocalArray {
  readonly kind: 'local-array';
  readonly id: number;
  readonly type: ScalarType;
  readonly length: number;
}

/** `truthy` is `Boolean(x)`. */
export type UnaryOperator = '-' | '~' | '!' | 'truthy';

/** `&&` and `||` take booleans only. */
export type BinaryOperator =
  | '+'
  | '-'
  | '*'
  | '/'
  | '%'
  | '&'
  | '|'
  | '^'
  | '<<'
  | '>>'
  | '>>>'
  | '<'
  | '<='
  | '>'
  | '>='
  | '==='
  | '!=='
  | '&&'
  | '||';

/** A function of `Math`. `min` and `max` have exactly two operands. */
export type MathFunction = Exclude<
  { [K in keyof Math]: Math[K] extends (...args: never[]) => number ? K : never }[keyof Math],
  'random'
>;

/** A value. Evaluating one has no effects. */
export type Expression = { readonly sort: Sort } & (
  | Variable
  | { readonly kind: 'literal'; readonly value: number | boolean | bigint }
  | { readonly kind: 'load'; readonly array: Buffer | LocalArray; readonly index: Expression }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'math'; readonly name: MathFunction; readonly operands: readonly Expression[] }
  | { readonly kind: 'is-finite'; readonly operand: Expression }
  | {
      readonly kind: 'select';
      readonly test: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    }
  /** As a typed array of `type` would store it. `exact` promises that the value does not change. */
  | {
      readonly kind: 'convert';
      readonly type: ScalarType;
      readonly operand: Expression;
      readonly exact: boolean;
    }
);

/** The indivisible updates of an atomic array. */
export type AtomicOperation =
  'add' | 'min' | 'max' | 'and' | 'or' | 'xor' | 'exchange' | 'compareExchange';

/** One step. A store converts its number as a typed array does. */
export type Statement =
  | { readonly kind: 'assign'; readonly variable: Variable; readonly value: Expression }
  | {
      readonly kind: 'store';
      readonly array: Buffer | LocalArray;
      readonly index: Expression;
      readonly value: Expression;
    }
  | { readonly kind: 'clear'; readonly array: LocalArray }
  | {
      readonly kind: 'atomic';
      readonly operation: AtomicOperation;
      readonly array: Buffer;
      readonly index: Expression;
      readonly operands: readonly Expression[];
      /** Receives the value from before the update. */
      readonly variable: Variable;
    }
  | { readonly kind: 'if'; readonly test: Expression; readonly yes: Block; readonly no: Block }
  /** A `block` runs once and a `loop` for ever, until a `break` names its label. */
  | { readonly kind: 'block' | 'loop'; readonly label: number; readonly body: Block }
  | { readonly kind: 'break'; readonly label: number }
  /** Ends the launch with {@link Kernel.messages}`[message]`, about the input `index`. */
  | { readonly kind: 'raise'; readonly message: number; readonly index: Expression };

/** Statements in order. */
export type Block = readonly Statement[];

/** A buffer, and what a kernel does with it. */
export interface BufferUse extends Buffer {
  readonly written: boolean;
  readonly atomic: boolean;
}

/** A worklet, compiled for one layout of its arguments. */
export interface Kernel {
  readonly name: string;
  /** The buffers that the body touches. */
  readonly buffers: readonly BufferUse[];
  /** One for each of {@link CompiledLaunch.uniforms}. */
  readonly uniforms: readonly Variable[];
  /** The number of the invocation. */
  readonly invocation: Variable;
  /** The invocation's position in a grid, first axis fastest. `sizes` leaves out the last axis. */
  readonly lattice?: {
    readonly position: readonly Variable[];
    readonly sizes: readonly Expression[];
  };
  readonly variables: readonly Variable[];
  readonly localArrays: readonly LocalArray[];
  readonly body: Block;
  readonly messages: readonly string[];
}
