// How a data set marks its ghosts.
import type { DataSet } from './data-set.js';
import type { Field } from './field.js';

/** In VTK's array, the bits for duplicate, refined and hidden cells. Its others mark real ones. */
const VTK_CELL_BITS = 1 | 8 | 32;

/** What VTK, Ascent and VisIt call the field. Blueprint files have no other way to mark it. */
export const USUAL_GHOST_NAMES = ['vtkGhostType', 'ascent_ghosts', 'avtGhostZones'];

/** The field that marks the ghost points, or the ghost cells, if there is one. */
export function ghostField(data: DataSet, association: 'point' | 'cell'): Field | undefined {
  const usual = USUAL_GHOST_NAMES.map((name) => data.field(name, association));
  return [data.fieldWithRole('ghosts', association), ...usual].find(
    (field) => field?.values.type.width === 1,
  );
}

/** The bits of which any marks a ghost in `field`, or 0 if every value but 0 does. */
export function ghostBits({ name, association }: Field): number {
  return association === 'cell' && name === 'vtkGhostType' ? VTK_CELL_BITS : 0;
}
