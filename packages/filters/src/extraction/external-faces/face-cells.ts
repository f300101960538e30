import { type ArrayHandle, permutedArray } from '@meshwright/arrays';
import { type CellSet, permutedCells, Shape, singleShapeCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import {
  allocateLists,
  type DerivedCells,
  faceSpan,
  type FaceTable,
  faceTableIn,
  isWoundInward,
  listedCells,
  startsOf,
} from '@meshwright/engine/internal';
import { Id, UInt8, Vec3f64 } from '@meshwright/types';
import { fieldIn, pointsIn, visitCells, wholeOut } from '@meshwright/worklet';
import type { CellFaces } from './cell-faces.js';

const sizeFace = visitCells({
  name: 'sizeFace',
  args: { ...faceTableIn, face: fieldIn(Id) },
  returns: { sizes: Id, shapes: UInt8 },
  uses: { faceSpan, Shape },
  body: ({ table, record, face, pointIds }, { faceSpan, Shape }) => {
    const [start, end] = faceSpan(table, record, face);
    let size = 0;
    for (let at = start; at < end; at++) {
      if (pointIds[table.get(at)] !== pointIds[table.get(at + 1 < end ? at + 1 : start)]) size++;
    }
    return {
      sizes: size,
      shapes: size === 3 ? Shape.triangle : size === 4 ? Shape.quad : Shape.polygon,
    };
  },
});

const writeFace = visitCells({
  name: 'writeFace',
  args: {
    ...faceTableIn,
    face: fieldIn(Id),
    first: fieldIn(Id),
    points: pointsIn(Vec3f64),
    ids: wholeOut(Id),
  },
  uses: { faceSpan, isWoundInward },
  body: ({ table, record, face, first, points, ids, pointIds }, { faceSpan, isWoundInward }) => {
    const [start, end] = faceSpan(table, record, face);
    const turned = isWoundInward(points, table, record);
    for (let n = 0, to = first; n < end - start; n++) {
      const at = turned ? end - 1 - n : start + n;
      const id = pointIds[table.get(at)];
      if (id !== pointIds[table.get(at + 1 < end ? at + 1 : start)]) ids.set(to++, id);
    }
  },
});

/** Faces as cells that face out of their solids. A collapsed edge leaves one point, not two. */
export async function faceCells(
  solids: CellSet,
  points: ArrayHandle,
  { table, record }: FaceTable,
  { cellIds, faces }: CellFaces,
  context: FilterContext,
): Promise<DerivedCells> {
  const { pointCount } = solids;
  if (cellIds.length === 0)
    return {
      cells: singleShapeCells({ shape: Shape.triangle, connectivity: [], pointCount }),
      cellIds,
    };
  const each = {
    cells: permutedCells(solids, cellIds),
    table,
    record: permutedArray(record, cellIds),
    face: faces,
  };
  const { sizes, shapes } = await context.invoke(sizeFace, each);
  const lists = await allocateLists(sizes, context);
  await context.invoke(writeFace, {
    ...each,
    first: startsOf(lists.offsets),
    points,
    ids: lists.connectivity,
  });
  return { cells: await listedCells({ ...lists, shapes, pointCount }, context), cellIds };
}
