// The faces of solids in one form for all shapes, so that one worklet serves them and polyhedra.
//
// A cell's record starts with its number of faces. Then comes where in the table each face starts,
// and where the last ends; then the faces, as loops of the cell's own corners 0, 1, 2 and so on.
// All cells of a fixed shape share one record, and each polyhedron has its own.
import {
  allocateArray,
  arrayFrom,
  type ArrayHandle,
  permutedArray,
  viewArray,
} from '@meshwright/arrays';
import {
  type CellSet,
  type IdArray,
  type PolyhedronFaces,
  referenceCell,
  Shape,
  toExplicitCells,
} from '@meshwright/cells';
import { Id, type Vec3, vecMath } from '@meshwright/types';
import {
  type ArrayReader,
  constant,
  countsToOffsets,
  fieldIn,
  helper,
  mapField,
  shapesPresent,
  visitCells,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import { copyCells } from './copy-cells.js';
import { addToIds, endsOf, startsOf } from './ids.js';
import { outwardFaces, type OutwardFaces } from './outward-faces.js';
import { isSolid, shapeOfEach } from './shape-classes.js';

/** The faces of some cells. Those that are not linear solids have none. */
export interface FaceTable {
  /** For each cell, where its record starts. */
  readonly record: IdArray;
  readonly table: IdArray;
}

/** The parameters by which a worklet that visits cells takes a {@link FaceTable}. */
export const faceTableIn = { record: fieldIn(Id), table: wholeIn(Id) };

type Table = ArrayReader<number>;

/** Where one face's corners start and end in the table. */
export function faceSpan(table: Table, record: number, face: number): [start: number, end: number] {
  return [table.get(record + 1 + face), table.get(record + 2 + face)];
}

/** Whether a cell is left-handed, so that its faces are wound inward. A flat cell is not. */
export const isWoundInward = helper(
  { faceSpan, vecMath },
  ({ faceSpan, vecMath: { subtract, cross, dot, abs, sum } }) =>
    (points: readonly Readonly<Vec3>[], table: Table, record: number): boolean => {
      const origin = points[0];
      let [volume, scale] = [0, 0];
      for (let face = 0; face < table.get(record); face++) {
        const [start, end] = faceSpan(table, record, face);
        for (let at = start + 2; at < end; at++) {
          const a = subtract(points[table.get(start)], origin);
          const b = subtract(points[table.get(at - 1)], origin);
          const c = subtract(points[table.get(at)], origin);
          volume += dot(a, cross(b, c));
          scale += sum(abs(a)) * sum(abs(b)) * sum(abs(c));
        }
      }
      return volume < -1e-13 * scale;
    },
);

let ofShapes: IdArray | undefined;

/** The records of all fixed shapes, after an entry for each shape id that says where its own is. */
function fixedTable(): IdArray {
  if (ofShapes) return ofShapes;
  const table = new Array<number>(256).fill(0);
  for (const shape of Object.values(Shape)) {
    const faces = (isSolid(shape) && referenceCell(shape)?.faces) || [];
    table[shape] = table.length;
    let end = table.length + faces.length + 2;
    table.push(faces.length, end, ...faces.map((face) => (end += face.length)), ...faces.flat());
  }
  return (ofShapes = arrayFrom(Id, table));
}

const ownFaces = { first: fieldIn(Id), last: fieldIn(Id), offsets: wholeIn(Id) };

const sizeRecord = mapField({
  name: 'sizeRecord',
  args: ownFaces,
  returns: Id,
  body: ({ first, last, offsets }) =>
    last > first ? 2 + last - first + offsets.get(last) - offsets.get(first) : 0,
});

const writeRecord = visitCells({
  name: 'writeRecord',
  args: {
    ...ownFaces,
    ids: wholeIn(Id),
    place: fieldIn(Id),
    base: constant(Id),
    table: wholeOut(Id),
  },
  returns: Id,
  body: ({ first, last, offsets, ids, place, base, table, shape, pointIds, pointCount, raise }) => {
    if (last === first) return table.get(shape);
    const record = base + place;
    const shift = record + 2 + last - first - offsets.get(first);
    table.set(record, last - first);
    for (let face = first; face <= last; face++)
      table.set(record + 1 + face - first, shift + offsets.get(face));
    for (let at = offsets.get(first); at < offsets.get(last); at++) {
      let corner = 0;
      while (corner < pointCount && pointIds[corner] !== ids.get(at)) corner++;
      if (corner === pointCount) raise('a face has a point that its polyhedron does not list');
      table.set(shift + at, corner);
    }
    return record;
  },
});

async function polyhedronFaces(
  cells: CellSet,
  context: FilterContext,
): Promise<PolyhedronFaces | undefined> {
  if (!(await shapesPresent(cells, context)).includes(Shape.polyhedron)) return undefined;
  const listed = cells.kind === 'explicit' ? cells : await copyCells(cells, context);
  return listed.kind === 'explicit' ? listed.faces : undefined;
}

/** @param split - Cuts the faces of polyhedra into others before they are entered. */
export async function faceTable(
  cells: CellSet,
  points: ArrayHandle,
  context: FilterContext,
  split?: (faces: OutwardFaces) => Promise<OutwardFaces>,
): Promise<FaceTable> {
  const fixed = fixedTable();
  const faces = await polyhedronFaces(cells, context);
  if (!faces) return { table: fixed, record: permutedArray(fixed, shapeOfEach(cells)) };
  const outward = await outwardFaces(faces, points, context);
  const { cellOffsets, polygons } = split ? await split(outward) : outward;
  const { offsets, connectivity: ids } = toExplicitCells(polygons);
  const own = { first: startsOf(cellOffsets), last: endsOf(cellOffsets), offsets };
  const places = await countsToOffsets(await context.invoke(sizeRecord, own), context);

  const base = fixed.length;
  const table = allocateArray(Id, base + places.total);
  await context.invoke(addToIds, { id: fixed, amount: 0 }, { into: viewArray(table, 0, base) });
  const place = startsOf(places.offsets);
  return {
    table,
    record: await context.invoke(writeRecord, { cells, ...own, ids, place, base, table }),
  };
}
