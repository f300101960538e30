// While a filter runs, one field of each association says why points and cells do not count.
import { allocateTypedArray, type ArrayHandle, constantArray, wrapArray } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import { CellMark } from '@meshwright/dataset/internal';
import { UInt8 } from '@meshwright/types';

/** The marks that files have for cells, and those that only the engine gives, to points too. */
export const Mark = {
  ...CellMark,
  /** Lent from a coarser level, so that its values are only rough. */
  coarse: 64,
  /** Another partition answers for it. */
  elsewhere: 128,
} as const;

const NAME = 'meshwright:marks';

export const holdsMarks = ({ name }: Field): boolean => name === NAME;

/** @param marks - If there are none, the number of points or cells. */
export const marksField = (association: 'point' | 'cell', marks: Uint8Array | number): Field => ({
  name: NAME,
  association,
  values: typeof marks === 'number' ? constantArray(UInt8, 0, marks) : wrapArray(marks),
});

/** The marks that the engine has given to `data`, if any. */
export function marksIn(data: DataSet, association: 'point' | 'cell'): Field['values'] | undefined {
  return data.field(NAME, association)?.values;
}

/** Not 0 for the cells of a grid that have no values of their own, if there are such. */
export function absentCells(data: DataSet): ArrayHandle | undefined {
  const marks = marksIn(data, 'cell')?.toTypedArray() as Uint8Array | undefined;
  const absent = Mark.hidden | Mark.coarse;
  if (!marks || !(bitsIn(marks) & absent)) return undefined;
  return wrapArray(allocateTypedArray(UInt8, marks.length).map((_, id) => marks[id] & absent));
}

const bitsKnown = new WeakMap<ArrayBufferLike, number>();

/** The bits that any of `marks` has. They never change once they are asked about. */
export function bitsIn(marks: Uint8Array | undefined): number {
  if (!marks) return 0;
  const isWhole = marks.length === marks.buffer.byteLength;
  let bits = isWhole ? bitsKnown.get(marks.buffer) : undefined;
  if (bits !== undefined) return bits;
  const words = new Int32Array(marks.buffer, 0, isWhole ? marks.length >> 2 : 0);
  bits = 0;
  for (let at = 0; at < words.length; at++) bits |= words[at];
  for (let id = 4 * words.length; id < marks.length; id++) bits |= marks[id];
  bits = (bits | (bits >> 8) | (bits >> 16) | (bits >> 24)) & 255;
  if (isWhole) bitsKnown.set(marks.buffer, bits);
  return bits;
}
