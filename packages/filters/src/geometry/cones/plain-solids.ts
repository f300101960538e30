import { type ArrayHandle, indexArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { completeMesh, interpolate } from '@meshwright/engine/internal';
import { shapesPresent } from '@meshwright/worklet';
import { mayHaveLargeFaces } from '../../connectivity/large-faced.js';

/** A mesh whose solids have only triangles and quads for faces. */
export interface PlainMesh {
  readonly data: DataSet;
  /** Carries values from the input's points to those of `data`. */
  readonly carry: (values: ArrayHandle) => Promise<ArrayHandle>;
}

/**
 * `input` with its polyhedra, and its pentagonal and hexagonal prisms, cut into cones. If it has none,
 * that is `input` itself. What becomes of a cell depends on no other.
 *
 * @param needed - Gives the only cells that have to be kept.
 */
export async function withPlainSolids(
  input: DataSet,
  context: FilterContext,
  needed?: () => Promise<IdArray>,
): Promise<PlainMesh> {
  const { cells, points } = input;
  if (!(await shapesPresent(cells, context)).some(mayHaveLargeFaces))
    return { data: input, carry: (values) => Promise.resolve(values) };
  // Few meshes need this, so a page need not download it.
  const { coneCells } = await import('./cone-cells.js');
  const ids = needed ? await needed() : indexArray(cells.cellCount);
  const mesh = await coneCells(cells, ids, points, context);
  return {
    data: await completeMesh(input, mesh, context),
    carry: (values) => interpolate(values, mesh.origins.points, context),
  };
}
