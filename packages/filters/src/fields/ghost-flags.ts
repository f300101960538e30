import { type ArrayHandle, constantArray } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import { ghostBits, ghostField } from '@meshwright/dataset/internal';
import { Float64, Id, UInt8 } from '@meshwright/types';
import { cellsIn, constant, fieldIn, mapField, visitPoints } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';

/** The declaration of the option that {@link ghostFlags} takes. */
export const ghostsOption = {
  type: 'field',
  associations: ['cell', 'point'],
  components: 1,
  optional: true,
  description: 'A field that is not 0 at ghosts. Default: that with the role, or a usual name.',
} as const;

/** Whether `field` says which points or cells are ghosts, or hidden. */
export function marksGhosts(field: Field, data: DataSet): boolean {
  return (
    field.name === 'vtkGhostType' ||
    field === ghostField(data, 'point') ||
    field === ghostField(data, 'cell')
  );
}

const isMarked = mapField({
  name: 'isGhost',
  args: { mark: fieldIn(Float64), bits: constant(Id) },
  returns: UInt8,
  body: ({ mark, bits }) => ((bits === 0 ? mark !== 0 : (mark & bits) !== 0) ? 1 : 0),
});

const isGhostPoint = visitPoints({
  name: 'isGhostPoint',
  args: { own: fieldIn(Id), around: cellsIn(Id) },
  returns: UInt8,
  body: ({ own, around, cellCount }) => {
    for (const ghost of around) if (ghost === 0) return own;
    return cellCount > 0 ? 1 : own;
  },
});

/**
 * For each point or each cell, 1 if it is a ghost. A point is one if it is marked so, or if only
 * ghost cells use it.
 *
 * @param named - Takes the place of {@link ghostField} in its association.
 */
export async function ghostFlags(
  data: DataSet,
  { association }: Pick<Field, 'association'>,
  named: Field | undefined,
  { invoke }: FilterContext,
): Promise<ArrayHandle> {
  async function marked(place: 'point' | 'cell'): Promise<ArrayHandle | undefined> {
    const field = named?.association === place ? named : ghostField(data, place);
    return field && invoke(isMarked, { mark: field.values, bits: ghostBits(field) });
  }
  const around = await marked('cell');
  if (association === 'cell') return around ?? constantArray(UInt8, 0, data.cellCount);
  const own = (await marked('point')) ?? constantArray(UInt8, 0, data.pointCount);
  return around ? invoke(isGhostPoint, { cells: data.cells, own, around }) : own;
}
