import type { Memory } from '@meshwright/arrays/internal';
import { Id, type Scalar, type ScalarType } from '@meshwright/types';
import { literal, sortOf } from '../ir/expressions.js';
import type { Buffer, Expression, Variable } from '../ir/kernel.js';

const identities = new WeakMap<object, number>();
let identityCount = 0;

/**
 * Splits a launch into what changes from call to call (memories and uniforms) and what is compiled
 * in. Whatever shapes the generated code must pass through here, so that `key` tells layouts apart.
 */
export class Slots {
  key = '';
  readonly memories: Memory[] = [];
  readonly values: Scalar[] = [];
  readonly uniforms: Variable[] = [];
  readonly #shared = new Map<object, { number: number; bound: unknown }>();

  /** Notes a fact that the generated code depends on. */
  fixed<T extends string | number | bigint | boolean | undefined>(fact: T): T {
    this.key += `${Object.is(fact, -0) ? '-0' : String(fact)} `;
    return fact;
  }

  /** Notes that the generated code depends on this very function or definition. */
  identity(thing: object | undefined): void {
    if (thing && !identities.has(thing)) identities.set(thing, identityCount++);
    this.fixed(thing && identities.get(thing));
  }

  literal(value: Scalar): Expression {
    return literal(this.fixed(value));
  }

  uniform(value: Scalar, type: ScalarType = Id): Expression {
    const id = this.values.push(value) - 1;
    this.fixed(type.name);
    return (this.uniforms[id] = { kind: 'variable', sort: sortOf(type), id, mutable: false, type });
  }

  /** A literal if `compileIn`, and otherwise a uniform. */
  number(value: number, compileIn: boolean, type?: ScalarType): Expression {
    return compileIn ? this.literal(value) : this.uniform(value, type);
  }

  /** Binds `thing` only the first time that it is met. */
  once<T>(thing: object, bind: () => T): T {
    let entry = this.#shared.get(thing);
    if (!entry) {
      this.#shared.set(thing, (entry = { number: this.#shared.size, bound: undefined }));
      entry.bound = bind();
    }
    this.fixed(`#${entry.number}`);
    return entry.bound as T;
  }

  buffer(memory: Memory): Buffer {
    return this.once(memory, () => {
      this.fixed(memory.type.name);
      return { kind: 'buffer', slot: this.memories.push(memory) - 1, type: memory.type };
    });
  }
}
