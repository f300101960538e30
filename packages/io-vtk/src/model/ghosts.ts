import { allocateTypedArray, wrapArray } from '@meshwright/arrays';
import type { DataSet, Field, Ties } from '@meshwright/dataset';
import { CellMark, cellMarks } from '@meshwright/dataset/internal';
import { UInt8 } from '@meshwright/types';

/** VTK knows the array that marks ghost and hidden points or cells by its name. */
export const GHOST_ARRAY_NAME = 'vtkGhostType';

/** What VTK had in its place before version 7. */
export const GHOST_LEVELS_NAME = 'vtkGhostLevels';

/** The bit of a ghost array for a point or cell that another partition owns. */
const DUPLICATE = 1;
/** The bit of a ghost array that hides a point. */
export const HIDDEN_POINT = 2;

/** `fields`, with the ghost levels that VTK wrote before version 7 as today's ghost array. */
export function fromGhostLevels(fields: readonly Field[]): Field[] {
  return fields.map((field) => {
    const { name, association, values } = field;
    const isLevels = name === GHOST_LEVELS_NAME && association !== 'whole' && values.type === UInt8;
    if (!isLevels || fields.some((f) => f.association === association && f.role === 'ghosts')) {
      return field;
    }
    const ghosts = allocateTypedArray(UInt8, values.length);
    values.toTypedArray().forEach((level, at) => (ghosts[at] = level ? DUPLICATE : 0));
    return { name: GHOST_ARRAY_NAME, association, role: 'ghosts', values: wrapArray(ghosts) };
  });
}

/** `data` with fewer nesting windows in `ties`, and without the marks that the others caused. */
export function uncovered(data: DataSet, ties: Ties): DataSet {
  const tied = data.with({ ties });
  const field = data.field(GHOST_ARRAY_NAME, 'cell');
  if (field?.values.type !== UInt8) return tied;
  const [before, after] = [data, tied].map((each) => cellMarks(each.with({ fields: [] }), true));
  if (!before) return tied;
  const marks = allocateTypedArray(UInt8, data.cellCount);
  (field.values.toTypedArray() as Uint8Array).forEach((mark, cell) => {
    marks[cell] = before[cell] && !after?.[cell] ? mark & ~CellMark.refined : mark;
  });
  return tied.with({
    fields: data.fields.map((each) =>
      each === field ? { ...field, values: wrapArray(marks) } : each,
    ),
  });
}
