import type { DataSet } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { isStructural } from '@meshwright/engine/internal';
import { removeGhostCells } from '../extraction/remove-ghost-cells.js';
import { withPlainSolids } from '../geometry/cones/plain-solids.js';

/** Linear cells as a locator takes them: with no ghosts, and with no gap at a warped face of a polyhedron. */
export async function locatable(data: DataSet, context: FilterContext): Promise<DataSet> {
  const { device, signal } = context;
  const real = await removeGhostCells(data, { device, signal });
  // A sample has the whole cell's amount, and not the share of one of its cones.
  const fields = real.fields
    .filter((field) => !isStructural(field, real))
    .map((field) => (field.volumeDependent ? { ...field, volumeDependent: undefined } : field));
  return (await withPlainSolids(real.with({ fields }), context)).data;
}
