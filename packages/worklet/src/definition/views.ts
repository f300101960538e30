/** A whole array, as a body reads it. Only the debug device checks indices. */
export interface ArrayReader<V> {
  readonly length: number;
  get(index: number): V;
}

/** A whole array, as a body reads and writes it. */
export interface ArrayWriter<V> extends ArrayReader<V> {
  set(index: number, value: Readonly<V>): void;
}

/**
 * An array that invocations share. Each update is indivisible and returns the value from before it.
 * Nothing orders one invocation against another, so none may wait for another's update.
 */
export interface AtomicArray extends ArrayWriter<number> {
  add(index: number, value: number): number;
  min(index: number, value: number): number;
  max(index: number, value: number): number;
  and(index: number, value: number): number;
  or(index: number, value: number): number;
  xor(index: number, value: number): number;
  exchange(index: number, value: number): number;
  /** Stores `value` only if the entry is `expected`. */
  compareExchange(index: number, expected: number, value: number): number;
}

/** An array on a grid, as a body reads it. */
export interface GridReader<V> {
  get(i: number, j: number, k: number): V;
}

/** What every body can take from its first parameter, beside its own arguments. */
export interface CommonInputs {
  /** Of the value, cell, point or group being visited. */
  readonly index: number;
  /** Where the result goes. It differs from `index` only under a scatter. */
  readonly outputIndex: number;
  /** Under a scatter, which of this input's outputs is being made, from 0. */
  readonly visit: number;
  /** Ends the call with a `WorkletError`. The message must be a string literal. */
  readonly raise: (message: string) => never;
}

/** What the body of a {@link visitCells} worklet knows of its cell. */
export interface CellInputs extends CommonInputs {
  readonly shape: number;
  readonly pointCount: number;
  readonly pointIds: readonly number[];
}
