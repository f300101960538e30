import type { ArrayHandle } from '@meshwright/arrays';
import { DataError, type TypedArray } from '@meshwright/types';
import { Shape, shapeInfo } from '../shapes/shapes.js';
import type { CellSet, ExplicitCells } from './cell-set.js';

/** The numbers as they were given: a cast to 32 bits could turn a wrong id into a valid one. */
function asGiven(array: ArrayHandle): TypedArray {
  return (array.storage.kind === 'cast' ? array.storage.source : array).toTypedArray();
}

/**
 * The same numbers in one kind of array, because V8 slows down several times over in a loop that has
 * seen several. Anything that is not a 32-bit integer becomes -1, which no check lets pass.
 */
function asIds(given: TypedArray): Int32Array {
  if (given instanceof Int32Array) return given;
  const ids = new Int32Array(given.length);
  for (let at = 0; at < ids.length; at++) {
    const number = Number(given[at]);
    ids[at] = number === (number | 0) ? number : -1;
  }
  return ids;
}

function firstOutside(ids: Int32Array, count: number): number {
  const last = count - 1;
  let at = 0;
  // Four at a time is over twice as fast. An id out of range sets a sign bit.
  for (const end = ids.length - 3; at < end; at += 4) {
    const a = ids[at];
    const b = ids[at | 1];
    const c = ids[at | 2];
    const d = ids[at | 3];
    if ((a | b | c | d | (last - a) | (last - b) | (last - c) | (last - d)) < 0) break;
  }
  for (; at < ids.length; at++) if (ids[at] < 0 || ids[at] > last) return at;
  return -1;
}

function firstFall(offsets: Int32Array): number {
  for (let at = 0, end = offsets.length, previous = 0; at < end; previous = offsets[at++]) {
    if (offsets[at] < previous) return at;
  }
  return -1;
}

function checkIds(array: ArrayHandle, count: number, what: 'point' | 'face' | 'cell'): void {
  const ids = asGiven(array);
  const at = firstOutside(asIds(ids), count);
  if (at < 0) return;
  throw new DataError(
    `Entry ${at} names ${what} ${ids[at]}, but there are ${count} ${what}s, numbered from 0.`,
  );
}

function checkOffsets(array: ArrayHandle, end: number): void {
  const offsets = asGiven(array);
  const at = firstFall(asIds(offsets));
  if (at >= 0) {
    throw new DataError(
      `Offsets are whole and never fall, but offset ${at} is ${offsets[at]} after ${offsets[at - 1] ?? 0}.`,
    );
  }
  const [first, last] = [Number(offsets[0]), Number(offsets[offsets.length - 1])];
  if (first !== 0 || last !== end) {
    throw new DataError(
      `Expected offsets from 0 to ${end}, but they run from ${first} to ${last}.`,
    );
  }
}

function checkShapes(cells: ExplicitCells): void {
  const [shapes, offsets] = [asGiven(cells.shapes), cells.offsets.toTypedArray()];
  for (let cell = 0; cell < shapes.length; cell++) {
    const info = shapeInfo(Number(shapes[cell]));
    const size = offsets[cell + 1] - offsets[cell];
    if (!info) throw new DataError(`Cell ${cell} has the unknown shape id ${shapes[cell]}.`);
    if (size !== (info.pointCount ?? size)) {
      throw new DataError(
        `Cell ${cell} is a ${info.name}, which has ${info.pointCount} points, but it lists ${size}.`,
      );
    }
    if (info.id === Shape.polyhedron && !cells.faces) {
      throw new DataError(`Cell ${cell} is a polyhedron, but no faces are given.`);
    }
  }
}

/**
 * Checks what compiled worklets take on trust: that every id is in range, that offsets are in
 * order, and that each cell has as many points as its shape. Throws a `DataError` if not.
 */
export function checkCells(cells: CellSet): void {
  if (cells.kind === 'structured') return;
  if (cells.kind === 'permuted') {
    checkIds(cells.cellIds, cells.source.cellCount, 'cell');
    return checkCells(cells.source);
  }
  if (cells.kind === 'extruded') {
    checkIds(cells.nextPoints, cells.plane.pointCount, 'point');
    return checkCells(cells.plane);
  }
  checkIds(cells.connectivity, cells.pointCount, 'point');
  if (cells.kind === 'single-shape') return;
  checkOffsets(cells.offsets, cells.connectivity.length);
  checkShapes(cells);
  if (!cells.faces) return;
  const { cellOffsets, faceIds, offsets, connectivity } = cells.faces;
  checkOffsets(cellOffsets, faceIds.length);
  checkIds(faceIds, offsets.length - 1, 'face');
  checkOffsets(offsets, connectivity.length);
  checkIds(connectivity, cells.pointCount, 'point');
}
