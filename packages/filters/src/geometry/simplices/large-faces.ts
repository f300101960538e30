// Polyhedra, and pentagonal and hexagonal prisms: the solids that may have a face of more than four
// points. They all divide such a face by clipping ears, so that they agree on it.
import { allocateArray, type ArrayHandle, constantArray, indexArray } from '@meshwright/arrays';
import {
  type CellSet,
  explicitCells,
  type ExplicitCells,
  type IdArray,
  Shape,
  toExplicitCells,
} from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import {
  allocateConnectivity,
  copyCells,
  endsOf,
  faceSpan,
  faceTable,
  faceTableIn,
  isWoundInward,
  startsOf,
} from '@meshwright/engine/internal';
import { Id, UInt8, Vec3f64 } from '@meshwright/types';
import {
  countsToOffsets,
  fieldIn,
  pointsIn,
  shapesPresent,
  visitCells,
  wholeOut,
} from '@meshwright/worklet';
import { mayHaveLargeFaces } from '../../connectivity/large-faced.js';

const countFaces = visitCells({
  name: 'countFaces',
  args: faceTableIn,
  returns: { faces: Id, ids: Id },
  uses: { mayHaveLargeFaces },
  body: ({ table, record, shape }, { mayHaveLargeFaces }) => {
    const faces = mayHaveLargeFaces(shape) ? table.get(record) : 0;
    return { faces, ids: table.get(record + 1 + faces) - table.get(record + 1) };
  },
});

const listFaces = visitCells({
  name: 'listInwardFaces',
  args: {
    ...faceTableIn,
    points: pointsIn(Vec3f64),
    count: fieldIn(Id),
    firstFace: fieldIn(Id),
    firstId: fieldIn(Id),
    ends: wholeOut(Id),
    ids: wholeOut(Id),
  },
  uses: { faceSpan, isWoundInward },
  body: (inputs, { faceSpan, isWoundInward }) => {
    const { table, record, points, count, firstFace, firstId, ends, ids, pointIds } = inputs;
    if (count === 0) return;
    const isInward = isWoundInward(points, table, record);
    for (let face = 0, to = firstId; face < count; face++) {
      const [start, end] = faceSpan(table, record, face);
      for (let at = start; at < end; at++)
        ids.set(to++, pointIds[table.get(isInward ? at : start + end - 1 - at)]);
      ends.set(firstFace + face, to);
    }
  },
});

/** The faces of those solids, counter-clockwise seen from inside, and where those of each start. */
export async function inwardFaces(
  cells: CellSet,
  points: ArrayHandle,
  context: FilterContext,
): Promise<{ polygons: ExplicitCells; cellOffsets: IdArray }> {
  const table = await faceTable(cells, points, context);
  const counts = await context.invoke(countFaces, { cells, ...table });
  const faces = await countsToOffsets(counts.faces, context);
  const ids = await countsToOffsets(counts.ids, context);
  const offsets = allocateArray(Id, faces.total + 1);
  const connectivity = allocateConnectivity(ids.total);
  await context.invoke(listFaces, {
    cells,
    ...table,
    points,
    count: counts.faces,
    firstFace: startsOf(faces.offsets),
    firstId: startsOf(ids.offsets),
    ends: endsOf(offsets),
    ids: connectivity,
  });
  const shapes = constantArray(UInt8, Shape.polygon, faces.total);
  return {
    polygons: explicitCells({ shapes, offsets, connectivity, pointCount: cells.pointCount }),
    cellOffsets: faces.offsets,
  };
}

const renameAsPolyhedron = visitCells({
  name: 'renameAsPolyhedron',
  args: {},
  returns: UInt8,
  uses: { mayHaveLargeFaces, POLYHEDRON: Shape.polyhedron },
  body: ({ shape }, { mayHaveLargeFaces, POLYHEDRON }) =>
    mayHaveLargeFaces(shape) ? POLYHEDRON : shape,
});

/** The same solids, with the pentagonal and hexagonal prisms among them as polyhedra. */
export async function withPrismsAsPolyhedra(
  cells: CellSet,
  points: ArrayHandle,
  context: FilterContext,
): Promise<CellSet> {
  const isPrism = (shape: Shape): boolean => mayHaveLargeFaces(shape) && shape !== Shape.polyhedron;
  if (!(await shapesPresent(cells, context)).some(isPrism)) return cells;
  const { polygons, cellOffsets } = await inwardFaces(cells, points, context);
  const { offsets, connectivity, cellCount } = polygons;
  return explicitCells({
    ...toExplicitCells(await copyCells(cells, context)),
    shapes: await context.invoke(renameAsPolyhedron, { cells }),
    faces: { cellOffsets, faceIds: indexArray(cellCount), offsets, connectivity },
  });
}
