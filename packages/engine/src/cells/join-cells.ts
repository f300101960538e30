import {
  allocateArray,
  type ArrayHandle,
  concatenatedArray,
  constantArray,
  indexArray,
  viewArray,
} from '@meshwright/arrays';
import { explicitCells, type IdArray, singleShapeCells, toExplicitCells } from '@meshwright/cells';
import { Id, type ScalarType } from '@meshwright/types';
import { gather } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import type { ListedCells } from './copy-cells.js';
import { addToIds, endsOf } from './ids.js';

/** New cells over a mesh's points, and the cell of that mesh that each comes from. */
export interface DerivedCells {
  readonly cells: ListedCells;
  readonly cellIds: IdArray;
}

/** One part after another. They are over the same points, and at most one has polyhedra. */
export async function joinCells(
  given: readonly DerivedCells[],
  context: FilterContext,
): Promise<DerivedCells> {
  const parts = given.filter(({ cells }) => cells.cellCount > 0);
  if (parts.length <= 1) return parts[0] ?? given.at(-1);

  const joined = <T extends ScalarType>(arrays: ArrayHandle<T>[]): Promise<ArrayHandle<T>> => {
    const all = concatenatedArray(arrays);
    return gather(all, indexArray(all.length), context);
  };
  const cellIds = await joined(parts.map((part) => part.cellIds));
  const connectivity = await joined(parts.map(({ cells }) => cells.connectivity));
  const { cells: first } = parts[0];
  const isAlike = ({ cells }: DerivedCells): boolean =>
    first.kind === 'single-shape' &&
    cells.kind === 'single-shape' &&
    cells.shape === first.shape &&
    cells.pointsPerCell === first.pointsPerCell;
  if (first.kind === 'single-shape' && parts.every(isAlike))
    return { cells: singleShapeCells({ ...first, connectivity }), cellIds };

  const sets = parts.map(({ cells }) => toExplicitCells(cells));
  const offsets = allocateArray(Id, cellIds.length + 1);
  let [cell, amount, faces] = [0, 0, sets[0].faces];
  for (const set of sets) {
    const into = viewArray(offsets, cell + 1, set.cellCount);
    await context.invoke(addToIds, { id: endsOf(set.offsets), amount }, { into });
    if (set.faces) {
      const after = constantArray(
        Id,
        set.faces.faceIds.length,
        cellIds.length - cell - set.cellCount,
      );
      const cellOffsets = await joined([constantArray(Id, 0, cell), set.faces.cellOffsets, after]);
      faces = { ...set.faces, cellOffsets };
    }
    cell += set.cellCount;
    amount += set.connectivity.length;
  }
  const shapes = await joined(sets.map((set) => set.shapes));
  return {
    cells: explicitCells({ shapes, offsets, connectivity, faces, pointCount: first.pointCount }),
    cellIds,
  };
}
