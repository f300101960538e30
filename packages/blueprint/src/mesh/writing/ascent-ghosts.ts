import { allocateTypedArray } from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import { CellMark, cellMarks } from '@meshwright/dataset/internal';
import { Int32 } from '@meshwright/types';

/** The field by which Blueprint's other readers know the cells that do not count. */
export const ASCENT_GHOSTS = 'ascent_ghosts';

/**
 * Its values for `data`, unless no cell is marked or the field that `data` has says it all: 1 for a
 * cell that another domain or level has too, and 2 for one that holds nothing of use.
 */
export function ascentGhosts(data: DataSet, isJoined: boolean): Int32Array | undefined {
  const own = data.field(ASCENT_GHOSTS, 'cell');
  const marks = cellMarks(data, isJoined);
  // The finest level has nothing to mark, but should have the fields of the others.
  if (!marks && !(isJoined && data.ties?.nesting)) return undefined;
  const valueOf = (mark: number): number => (mark & CellMark.hidden ? 2 : Math.min(mark, 1));
  const values = allocateTypedArray(Int32, data.cellCount);
  marks?.forEach((mark, cell) => (values[cell] = valueOf(mark)));
  if (!own) return values;
  const given = cellMarks(data.with({ fields: [own] }), false);
  return given?.some((mark, cell) => valueOf(mark) !== values[cell]) ? values : undefined;
}
