import { Shape } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { isStructural } from '@meshwright/engine/internal';
import { shapesPresent } from '@meshwright/worklet';
import { removeGhostCells } from '../extraction/remove-ghost-cells.js';
import { tetrahedralize } from '../geometry/tetrahedralize.js';

/** Linear cells as a locator takes them: with no ghosts, and with polyhedra cut into tetrahedra. */
export async function locatable(
  data: DataSet,
  { device, signal }: FilterContext,
): Promise<DataSet> {
  const options = { device, signal };
  const real = await removeGhostCells(data, options);
  const mesh = real.with({ fields: real.fields.filter((field) => !isStructural(field, real)) });
  const shapes = await shapesPresent(mesh.cells, options);
  return shapes.includes(Shape.polyhedron) ? tetrahedralize(mesh, options) : mesh;
}
