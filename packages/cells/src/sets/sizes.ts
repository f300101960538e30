import { DataError, LimitError, MAX_ID } from '@meshwright/types';

/** Refuses an id that is not that of one of `cellCount` cells. */
export function checkCell(cell: number, cellCount: number): void {
  if (!(Number.isInteger(cell) && cell >= 0 && cell < cellCount)) {
    throw new DataError(`There is no cell ${cell} among ${cellCount}.`);
  }
}

/** Refuses more of something than ids can number. */
export function checkFits(count: number, what: 'points' | 'connectivity entries'): void {
  if (count > MAX_ID)
    throw new LimitError(`A partition holds at most ${MAX_ID} ${what}, not ${count}.`);
}
