import type { Builder } from '../ir/builder.js';
import type { Expression, Variable } from '../ir/kernel.js';
import { fixedVec, newVec } from './arrays.js';
import {
  describe,
  type History,
  isScalar,
  itemsOf,
  nothing,
  type Operand,
  type Sequence,
} from './operands.js';
import { refuse } from './refusal.js';

/** The variables of a slot, in the form of the values that it takes. */
type Cells = Variable | Cells[] | Map<string, Cells> | undefined;

const BY_COMPONENT =
  'Either assign whole Vecs or write their components, not both; [...v] makes a copy.';

/** Writes one component of an array, unless that would show that the array was copied. */
export function writeItem(
  code: Builder,
  sequence: Sequence,
  index: Expression,
  value: Expression,
): void {
  if (!sequence.set)
    refuse('this array is read-only', `Arguments and reassigned Vecs are. ${BY_COMPONENT}`);
  for (const history of sequence.histories) {
    if (history.copied)
      refuse('this array is written after another name was given to it', BY_COMPONENT);
    history.written = code.tick();
  }
  sequence.set(index, value);
}

/**
 * A place that takes different values on different paths: a reassigned variable, or the result of
 * a conditional or of a function with several returns.
 *
 * A Vec is copied into it, where JavaScript would share it. Only a later write could tell the
 * difference, so such writes are refused.
 */
export class Slot {
  readonly #code: Builder;
  readonly #made: number;
  readonly #isVariable: boolean;
  #cells: Cells;
  #filled = false;
  /** Whether nothing else can refer to any array that was put in. */
  #soleOwner = true;

  constructor(code: Builder, role: 'variable' | 'result') {
    this.#code = code;
    this.#made = code.tick();
    this.#isVariable = role === 'variable';
  }

  get isFilled(): boolean {
    return this.#filled;
  }

  assign(value: Operand): void {
    if (value.kind === 'unreachable') return;
    if (!this.#filled) this.#cells = this.#cellsFor(value);
    this.#filled = true;
    this.#copy(value, this.#cells);
  }

  read(): Operand {
    if (!this.#filled)
      refuse('a variable is read before it has a value', 'Give it one where it is declared.');
    const makeVec = this.#soleOwner && !this.#isVariable ? newVec : fixedVec;
    const snapshot = (cells: Cells): Operand => {
      if (cells === undefined) return nothing;
      if (Array.isArray(cells)) return makeVec(this.#code, cells.map(snapshot));
      if (!(cells instanceof Map)) return cells === this.#cells ? cells : this.#code.hold(cells);
      return {
        kind: 'struct',
        members: new Map([...cells].map(([name, each]) => [name, snapshot(each)])),
      };
    };
    return snapshot(this.#cells);
  }

  #cellsFor(value: Operand): Cells {
    if (isScalar(value)) return this.#code.variable(value.sort, this.#isVariable);
    if (value.kind === 'sequence') return itemsOf(value).map((item) => this.#cellsFor(item));
    if (value.kind === 'struct')
      return new Map([...value.members].map(([name, each]) => [name, this.#cellsFor(each)]));
    if (value.kind === 'nothing') return undefined;
    return refuse(
      `${describe(value)} cannot be chosen at run time`,
      'Use it in each branch of an `if` instead.',
    );
  }

  #copy(value: Operand | undefined, cells: Cells): void {
    const mismatch = (): never =>
      refuse(
        `${describe(value)} is given where another path gives a different type or length`,
        'Give the same kind of value on every path.',
      );
    if (Array.isArray(cells)) {
      const items = value?.kind === 'sequence' ? itemsOf(value) : undefined;
      if (items?.length !== cells.length) return mismatch();
      this.#noteCopy((value as Sequence).histories);
      items.forEach((item, at) => this.#copy(item, cells[at]));
    } else if (cells instanceof Map) {
      if (value?.kind !== 'struct' || value.members.size !== cells.size) return mismatch();
      for (const [name, each] of cells) this.#copy(value.members.get(name), each);
    } else if (cells) {
      if (!value || !isScalar(value) || value.sort !== cells.sort) return mismatch();
      this.#code.assign(cells, value);
    } else if (value?.kind !== 'nothing') {
      mismatch();
    }
  }

  #noteCopy(histories: readonly History[]): void {
    if (histories.length === 0) this.#soleOwner = false;
    for (const history of histories) {
      if (!this.#isVariable && history.made > this.#made) continue;
      this.#soleOwner = false;
      history.copied = true;
      // A write earlier in an enclosing loop comes after this copy on the next round.
      const loop = this.#code.openLoops.find((began) => began > history.made);
      if (loop !== undefined && history.written > loop) {
        refuse('this array is both written and given another name in a loop', BY_COMPONENT);
      }
    }
  }
}
