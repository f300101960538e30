// While a filter runs, one field of each association says why points and cells do not count.
import { wrapArray } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import { CellMark } from '@meshwright/dataset/internal';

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

export const marksField = (association: 'point' | 'cell', marks: Uint8Array): Field => ({
  name: NAME,
  association,
  values: wrapArray(marks),
});

/** The marks that the engine has given to `data`, if any. */
export function marksIn(data: DataSet, association: 'point' | 'cell'): Field['values'] | undefined {
  return data.field(NAME, association)?.values;
}
