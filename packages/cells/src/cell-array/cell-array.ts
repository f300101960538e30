import { DataError, LimitError, MAX_ID, scalarTypeOf } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import { checkCell } from '../sets/sizes.js';
import { checked, checkedBits, checkEnds, checkLists } from './checks.js';
import { type CellCursor, type CellStorage, Cursor } from './cursor.js';
import { type IdBits, IdList, type StoredIds } from './id-list.js';

/** The options of a new {@link CellArray}. */
export interface CellArrayOptions {
  /** Default: 32. */
  readonly bits?: IdBits;
}

const POINT_ID = 'a point id';
const ID_COUNT = 'the number of point ids';

function adopted(array: StoredIds): IdList {
  const type = isTypedArray(array) ? scalarTypeOf(array).name : 'no typed array';
  if (type === 'int32' || type === 'int64') return new IdList(array);
  throw new DataError(`Expected an Int32Array or a BigInt64Array to adopt, but found ${type}.`);
}

/**
 * A growable list of cells, each a list of point ids, kept as offsets and connectivity in 32 or 64
 * bits. Ids are plain numbers in either size. A call that throws changes no cell.
 *
 * @example
 * const cells = new CellArray();
 * cells.insert([0, 1, 2]);
 */
export class CellArray {
  readonly kind = 'cell-array';
  readonly #storage: CellStorage;

  constructor({ bits = 32 }: CellArrayOptions = {}) {
    this.#storage = { offsets: IdList.zeros(checkedBits(bits), 1), ids: IdList.zeros(bits, 0) };
  }

  /** A cell array of the given lists of point ids. */
  static from(cells: Iterable<ArrayLike<number>>, options?: CellArrayOptions): CellArray {
    const array = new CellArray(options);
    for (const pointIds of cells) array.insert(pointIds);
    return array;
  }

  /**
   * A cell array that uses your arrays, uncopied, until it outgrows them. Only the first and last
   * offsets are checked: see {@link validate}.
   *
   * @param offsets - One more than there are cells; or the size of every cell.
   */
  static adopt(offsets: StoredIds | number, connectivity: StoredIds): CellArray {
    const ids = adopted(connectivity);
    const starts = typeof offsets === 'number' ? evenOffsets(offsets, ids) : adopted(offsets);
    if (starts.bits !== ids.bits) {
      throw new DataError(
        `The offsets have ${starts.bits} bits, but the connectivity has ${ids.bits}.`,
      );
    }
    checkEnds(starts, ids.length);
    const array = new CellArray();
    Object.assign(array.#storage, { offsets: starts, ids });
    return array;
  }

  get bits(): IdBits {
    return this.#storage.ids.bits;
  }

  get cellCount(): number {
    return this.#storage.offsets.length - 1;
  }

  /** Where each cell starts, and last, where they all end. A view, good until cells are added. */
  get offsets(): StoredIds {
    return this.#storage.offsets.view;
  }

  /** The point ids of one cell after another. A view, good until cells are added. */
  get connectivity(): StoredIds {
    return this.#storage.ids.view;
  }

  /** The memory that it holds, with the room that is reserved. */
  get byteLength(): number {
    return this.#storage.offsets.byteLength + this.#storage.ids.byteLength;
  }

  /** The number of points in a cell. */
  cellSize(cell: number): number {
    checkCell(cell, this.cellCount);
    return this.#storage.offsets.get(cell + 1) - this.#storage.offsets.get(cell);
  }

  /** The number of points in the largest cell, or 0 if there are none. */
  maxCellSize(): number {
    let size = 0;
    for (const cursor = this.cursor(); cursor.next();) size = Math.max(size, cursor.size);
    return size;
  }

  /** The number of points that every cell has: `undefined` if they differ, 0 if there are none. */
  homogeneousSize(): number | undefined {
    const size = this.maxCellSize();
    return size * this.cellCount === this.#storage.ids.length ? size : undefined;
  }

  /** A cell's point ids, in a new array. */
  get(cell: number): number[] {
    const { offsets, ids } = this.#storage;
    return Array.from({ length: this.cellSize(cell) }, (_, at) => ids.get(offsets.get(cell) + at));
  }

  /** Each cell's point ids, in a new array. {@link cursor} allocates nothing. */
  *[Symbol.iterator](): IterableIterator<number[]> {
    for (let cell = 0; cell < this.cellCount; cell++) yield this.get(cell);
  }

  /**
   * A cursor before the first cell.
   *
   * @example
   * for (const cursor = cells.cursor(); cursor.next(); ) firsts[cursor.cell] = cursor.pointId(0);
   */
  cursor(): CellCursor {
    return new Cursor(this.#storage);
  }

  /** Makes room for this many cells and point ids in all. What it holds stays. */
  reserve(cellCount: number, idCount: number): void {
    this.#storage.offsets.reserve(checked(cellCount, 'the number of cells', this.bits) + 1);
    this.#storage.ids.reserve(checked(idCount, ID_COUNT, this.bits));
  }

  /** Gives back the room that is not in use. */
  squeeze(): void {
    this.#storage.offsets.squeeze();
    this.#storage.ids.squeeze();
  }

  /** Removes all cells, and keeps the memory for new ones. */
  clear(): void {
    this.#storage.offsets.length = 1;
    this.#storage.ids.length = 0;
  }

  /** Adds a cell, and returns its id. Without `pointIds`, it starts a cell for {@link insertPoint}. */
  insert(pointIds: ArrayLike<number> = []): number {
    const { offsets, ids } = this.#storage;
    this.#checkIds(pointIds);
    this.#makeRoom(1, pointIds.length);
    for (let at = 0; at < pointIds.length; at++) ids.push(pointIds[at]);
    offsets.push(ids.length);
    return this.cellCount - 1;
  }

  /** Adds a point to the last cell. */
  insertPoint(pointId: number): void {
    const { offsets, ids } = this.#storage;
    if (this.cellCount === 0) throw new DataError('There is no cell yet: start one with insert().');
    this.#makeRoom(0, 1);
    ids.push(checked(pointId, POINT_ID, this.bits));
    offsets.set(this.cellCount, ids.length);
  }

  /** Adds the cells of `other`, of either size, with `pointOffset` added to their ids. */
  append(other: CellArray, pointOffset = 0): void {
    const { offsets, ids } = this.#storage;
    const [starts, source] = [new IdList(other.offsets), new IdList(other.connectivity)];
    const base = ids.length;
    this.#makeRoom(starts.length - 1, source.length);
    for (let at = 0; at < source.length; at++) {
      ids.set(base + at, checked(source.get(at) + pointOffset, POINT_ID, this.bits));
    }
    ids.length += source.length;
    for (let at = 1; at < starts.length; at++) offsets.push(base + starts.get(at));
  }

  /** Gives a cell other points, as many as it has. */
  replace(cell: number, pointIds: ArrayLike<number>): void {
    const { offsets, ids } = this.#storage;
    const size = this.cellSize(cell);
    if (pointIds.length !== size) {
      throw new DataError(`Cell ${cell} has ${size} points, so it cannot take ${pointIds.length}.`);
    }
    this.#checkIds(pointIds);
    for (let at = 0; at < size; at++) ids.set(offsets.get(cell) + at, pointIds[at]);
  }

  /** Reverses the order of a cell's points. */
  reverse(cell: number): void {
    const size = this.cellSize(cell);
    const start = this.#storage.offsets.get(cell);
    this.connectivity.subarray(start, start + size).reverse();
  }

  /** The fewest bits that hold its offsets and ids. */
  smallestBits(): IdBits {
    return this.#storage.offsets.fits32Bits() && this.#storage.ids.fits32Bits() ? 32 : 64;
  }

  /** Changes the size of its integers. Throws a `LimitError` if they do not fit. */
  convert(to: IdBits | 'smallest'): void {
    const bits = to === 'smallest' ? this.smallestBits() : checkedBits(to);
    if (bits === this.bits) return;
    if (to === 32 && this.smallestBits() > 32) {
      throw new LimitError(`The cell array needs 64 bits: an id or an offset is past ${MAX_ID}.`);
    }
    const { offsets, ids } = this.#storage;
    Object.assign(this.#storage, { offsets: offsets.copy(bits), ids: ids.copy(bits) });
  }

  /** The same cells in new memory. */
  copy(): CellArray {
    return CellArray.adopt(this.#storage.offsets.copy().view, this.#storage.ids.copy().view);
  }

  /**
   * Throws a `DataError` unless the offsets rise from 0 to the number of ids, and every id is 0 or
   * more and below `pointCount`, if that is given.
   */
  validate(pointCount?: number): void {
    checkLists(this.#storage.offsets, this.#storage.ids, pointCount);
  }

  #checkIds(pointIds: ArrayLike<number>): void {
    for (let at = 0; at < pointIds.length; at++) checked(pointIds[at], POINT_ID, this.bits);
  }

  #makeRoom(cellCount: number, idCount: number): void {
    const { offsets, ids } = this.#storage;
    checked(ids.length + idCount, ID_COUNT, this.bits);
    offsets.makeRoom(cellCount);
    ids.makeRoom(idCount);
  }
}

function evenOffsets(cellSize: number, { bits, length }: IdList): IdList {
  if (!(Number.isInteger(cellSize) && cellSize > 0 && length % cellSize === 0)) {
    throw new DataError(`${length} point ids do not make whole cells of ${cellSize} points.`);
  }
  const offsets = IdList.zeros(bits, length / cellSize + 1);
  for (let cell = 0; cell < offsets.length; cell++) offsets.set(cell, cell * cellSize);
  return offsets;
}
