import type { ScalarType } from '@meshwright/types';
import { binary, literal, select } from './expressions.js';
import type { Block, Expression, LocalArray, Sort, Statement, Variable } from './kernel.js';

/** Collects the statements of a kernel. */
export class Builder {
  /** Where statements go at present. */
  current: Statement[] = [];
  readonly messages: string[] = [];
  /** When each loop that is being built began, outermost first. */
  readonly openLoops: number[] = [];
  /** How many copies of the present statement unrolling makes. */
  copies = 1;
  #clock: number;

  /** @param firstId - Lower ids belong to the uniforms. */
  constructor(firstId: number) {
    this.#clock = firstId;
  }

  /** A number higher than all before it. It serves as an id, a label and a time. */
  tick(): number {
    return this.#clock++;
  }

  emit(statement: Statement): void {
    this.current.push(statement);
  }

  variable(sort: Sort, mutable: boolean, type?: ScalarType): Variable {
    return { kind: 'variable', sort, id: this.tick(), mutable, type };
  }

  localArray(type: ScalarType, length: number): LocalArray {
    return { kind: 'local-array', id: this.tick(), type, length };
  }

  assign(variable: Variable, value: Expression): Variable {
    this.emit({ kind: 'assign', variable, value });
    return variable;
  }

  /** Evaluates `value` now, and gives an expression that is cheap to repeat and never changes. */
  hold(value: Expression): Expression {
    if (value.kind === 'literal' || (value.kind === 'variable' && !value.mutable)) return value;
    return this.assign(this.variable(value.sort, false), value);
  }

  /** Runs `build` and returns the statements that it emitted, instead of keeping them. */
  capture<R>(build: () => R): [Statement[], R] {
    const outer = this.current;
    const inner = (this.current = []);
    try {
      return [inner, build()];
    } finally {
      this.current = outer;
    }
  }

  /** Emits an `if`. With a constant test, only the side that is taken is built. */
  branch(test: Expression, yes: () => void, no: () => void = () => {}): void {
    if (test.kind === 'literal') return test.value ? yes() : no();
    this.emit({ kind: 'if', test, yes: this.capture(yes)[0], no: this.capture(no)[0] });
  }

  /** `test ? yes : no` for lists of numbers, where each side may need statements of its own. */
  choose(test: Expression, yes: () => Expression[], no: () => Expression[]): Expression[] {
    if (test.kind === 'literal') return test.value ? yes() : no();
    const [[yesBlock, yesValues], [noBlock, noValues]] = [this.capture(yes), this.capture(no)];
    if (yesBlock.length + noBlock.length === 0 && yesValues.length === 1) {
      return [select(test, yesValues[0], noValues[0])];
    }
    const results = yesValues.map(({ sort }) => this.variable(sort, false));
    const ending = (block: Block, values: Expression[]): Block => [
      ...block,
      ...results.map((variable, at): Statement => ({
        kind: 'assign',
        variable,
        value: values[at],
      })),
    ];
    this.emit({
      kind: 'if',
      test,
      yes: ending(yesBlock, yesValues),
      no: ending(noBlock, noValues),
    });
    return results;
  }

  /**
   * A binary search for `index` among `count` cases, of which case `n` begins at `startOf(n)`.
   * Gives the values of the case that is found.
   */
  search(
    index: Expression,
    count: number,
    build: (found: number) => Expression[],
    startOf: (n: number) => Expression = literal,
  ): Expression[] {
    const among = (first: number, end: number): Expression[] => {
      if (end - first === 1) return build(first);
      const middle = (first + end) >> 1;
      const below = binary('<', index, startOf(middle));
      return this.choose(
        below,
        () => among(first, middle),
        () => among(middle, end),
      );
    };
    return among(0, count);
  }
}
