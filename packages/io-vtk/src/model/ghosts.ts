import { allocateTypedArray, wrapArray } from '@meshwright/arrays';
import type { Field } from '@meshwright/dataset';
import { UInt8 } from '@meshwright/types';

/** VTK knows the array that marks ghost and hidden points or cells by its name. */
export const GHOST_ARRAY_NAME = 'vtkGhostType';

/** The bit of a ghost array for a point or cell that another partition owns. */
const DUPLICATE = 1;
/** The bit of a ghost array that hides a point. */
export const HIDDEN_POINT = 2;

/** `fields`, with the ghost levels that VTK wrote before version 7 as today's ghost array. */
export function fromGhostLevels(fields: readonly Field[]): Field[] {
  return fields.map((field) => {
    const { name, association, values } = field;
    const isLevels = name === 'vtkGhostLevels' && association !== 'whole' && values.type === UInt8;
    if (!isLevels || fields.some((f) => f.association === association && f.role === 'ghosts')) {
      return field;
    }
    const ghosts = allocateTypedArray(UInt8, values.length);
    values.toTypedArray().forEach((level, at) => (ghosts[at] = level ? DUPLICATE : 0));
    return { name: GHOST_ARRAY_NAME, association, role: 'ghosts', values: wrapArray(ghosts) };
  });
}
