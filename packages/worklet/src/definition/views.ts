import type { Vec3 } from '@meshwright/types';

/** A whole array, as a body reads it. Only the debug device checks indices. */
export interface ArrayReader<V> {
  readonly length: number;
  /** The value at `index`. */
  get(index: number): V;
}

/** A whole array, as a body reads and writes it. */
export interface ArrayWriter<V> extends ArrayReader<V> {
  /** Stores `value` at `index`. */
  set(index: number, value: Readonly<V>): void;
}

/**
 * An array that invocations share. Each update is indivisible and returns the value from before it.
 * Nothing orders one invocation against another, so none may wait for another's update.
 */
export interface AtomicArray extends ArrayWriter<number> {
  /** Adds `value` to the entry. */
  add(index: number, value: number): number;
  /** Keeps the lesser of the entry and `value`. */
  min(index: number, value: number): number;
  /** Keeps the greater of the entry and `value`. */
  max(index: number, value: number): number;
  /** Clears the bits that `value` lacks. */
  and(index: number, value: number): number;
  /** Sets the bits that `value` has. */
  or(index: number, value: number): number;
  /** Flips the bits that `value` has. */
  xor(index: number, value: number): number;
  /** Stores `value`. */
  exchange(index: number, value: number): number;
  /** Stores `value` only if the entry is `expected`. */
  compareExchange(index: number, expected: number, value: number): number;
}

/** An array on a grid, as a body reads it. */
export interface GridReader<V> {
  /** The value at these indices along the axes. */
  get(i: number, j: number, k: number): V;
}

/** A cell set, as a body reads it. */
export interface CellReader<V> {
  /** The number of cells. */
  readonly length: number;
  /** The id of the cell's shape. */
  shape(cell: number): number;
  /** One entry for each of the cell's points. */
  get(cell: number): readonly Readonly<V>[];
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

/** What the body of a {@link visitPoints} worklet knows of its point. */
export interface PointInputs extends CommonInputs {
  readonly cellCount: number;
  /** The cells that use the point, in rising order. */
  readonly cellIds: readonly number[];
}

/** An array around one point of a grid. Past the grid's edge, the value at the edge is repeated. */
export interface Neighbors<V> {
  /** The value at this offset from the point. */
  get(di: number, dj: number, dk: number): V;
}

/** Where the edges of a grid are, seen from one of its points. Axes are 0, 1 and 2. */
export interface Boundary {
  /** Whether the points up to `radius` away are all in the grid. Axes of a single point do not count. */
  hasRadius(radius: number): boolean;
  /** Whether the points up to `radius` away along one axis are in the grid. */
  hasRadiusAlong(axis: number, radius: number): boolean;
  /** Whether the point at this offset is in the grid. */
  hasNeighbor(di: number, dj: number, dk: number): boolean;
  /** Whether the point at this offset along one axis is in the grid. */
  hasNeighborAlong(axis: number, offset: number): boolean;
  /** The offset nearest to the given one that stays in the grid. */
  clamp(di: number, dj: number, dk: number): Vec3;
}

/** What the body of a {@link visitNeighborhoods} worklet knows of its point. */
export interface NeighborhoodInputs extends CommonInputs {
  /** The point's `(i, j, k)`. */
  readonly position: Readonly<Vec3>;
  /** The number of points along each axis. */
  readonly dimensions: Readonly<Vec3>;
  readonly boundary: Boundary;
}

/** What the body of a {@link reduceGroups} worklet knows of its group. */
export interface GroupInputs extends CommonInputs {
  /** The number of keys in the group. */
  readonly count: number;
}
