import { allocateTypedArray } from '@meshwright/arrays';
import { type DataSet, toHost } from '@meshwright/dataset';
import { CellMark, cellMarks, pointMarks, withMarks } from '@meshwright/dataset/internal';
import { UInt8 } from '@meshwright/types';

/** `part` with VTK's mark on the points and cells that are another part's, beside those that it has. */
export async function withGhostsMarked(
  part: DataSet,
  isGhost: Record<'point' | 'cell', (id: number) => boolean>,
): Promise<DataSet> {
  await toHost(part);
  const given = { point: pointMarks(part), cell: cellMarks(part, false) };
  for (const place of ['point', 'cell'] as const) {
    const marks = given[place] ?? allocateTypedArray(UInt8, part[`${place}Count`]);
    for (let id = 0; id < marks.length; id++)
      if (isGhost[place](id)) marks[id] |= CellMark.duplicate;
    part = withMarks(part, place, marks);
  }
  return part;
}
