import { type Shape, shapeInfo } from '@meshwright/cells';
import { TupleNumbers } from '../elements/numbering.js';
import { boundariesOf } from './first-simplices.js';

/** Gives the other cells of the same dimension that have a boundary of a cell. */
export type Neighbors = (cell: number, boundary: number) => number[];

/** Matches the boundaries of all cells by their corners' ids. `cornersOf` may leave a cell out. */
export function findNeighbors(
  cellCount: number,
  cornersOf: (cell: number) => { shape: Shape; cornerIds: readonly number[] } | undefined,
): Neighbors {
  const numbers = new TupleNumbers();
  const users: number[][] = [];
  const usersByCell = Array.from({ length: cellCount }, (_, cell) => {
    const found = cornersOf(cell);
    if (!found || shapeInfo(found.shape).dimension === 0) return [];
    return boundariesOf(found.shape).map((corners) => {
      const cells = (users[numbers.numberOf(corners.map((corner) => found.cornerIds[corner]))] ??=
        []);
      cells.push(cell);
      return cells;
    });
  });
  return (cell, boundary) => usersByCell[cell][boundary].filter((other) => other !== cell);
}
