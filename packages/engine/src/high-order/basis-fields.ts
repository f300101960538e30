// The values of a finite-element field are numbered by the mesh, so other cells need them in another order.
import { toExplicitCells } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import {
  mfemNumbering,
  type Numbering,
  parseBasis,
  unknownBasis,
} from '@meshwright/tessellation/internal';
import { DataError } from '@meshwright/types';
import { Runs } from '../seams/runs.js';

function cellListOf({ cells }: DataSet): Parameters<typeof mfemNumbering>[0] {
  const { shapes, offsets, connectivity, pointCount } = toExplicitCells(cells);
  return {
    shapes: shapes.toTypedArray(),
    offsets: offsets.toTypedArray(),
    connectivity: connectivity.toTypedArray(),
    pointCount,
  };
}

/**
 * `target`, whose cells are whole copies of some of those in `sources`, with the finite-element fields
 * that all of those have. All are on the host.
 *
 * @param cellIds - For each cell of `target`, its place among the cells of all `sources`.
 */
export function withBasisFieldsOf(
  sources: readonly DataSet[],
  target: DataSet,
  cellIds: Int32Array,
): DataSet {
  const firsts = [0];
  for (const { cellCount } of sources) firsts.push(firsts.at(-1)! + cellCount);
  const known = new Map<string, Numbering[]>();
  const fields = sources[0].fields.flatMap((field) => {
    if (field.association !== 'basis') return [];
    const all = sources.map((data) => data.field(field.name, 'basis'));
    const basis = parseBasis(field.basis);
    if (!basis) throw unknownBasis(field);
    if (all.some((each) => each?.basis !== field.basis)) {
      throw new DataError(
        `The field ${JSON.stringify(field.name)} is not in the basis ${field.basis} in all partitions. Use tessellate first.`,
      );
    }
    if (!known.has(basis.name))
      known.set(
        basis.name,
        [target, ...sources].map((data) => mfemNumbering(cellListOf(data), basis)),
      );
    const [ours, ...theirs] = known.get(basis.name)!;
    const runs = new Runs();
    let source = 0;
    cellIds.forEach((id, cell) => {
      if (id < firsts[source]) source = 0;
      while (id >= firsts[source + 1]) source++;
      const { starts, dofs } = theirs[source];
      const first = starts[id - firsts[source]];
      for (let n = 0; n < ours.starts[cell + 1] - ours.starts[cell]; n++)
        runs.add(source, dofs[first + n], ours.dofs[ours.starts[cell] + n]);
    });
    return {
      ...field,
      values: runs.copied(
        all.map((each) => each!.values),
        ours.size,
      ),
    };
  });
  const { geometryField } = sources[0].metadata;
  return target.with({
    fields: [...target.fields, ...fields],
    metadata: { ...target.metadata, ...(geometryField && { geometryField }) },
  });
}
