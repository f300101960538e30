// One field for a whole box would round its edges off, so each of its six planes cuts in turn.
import { type ArrayHandle, constantArray } from '@meshwright/arrays';
import type { DataSet } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { completeMesh, extractCells } from '@meshwright/engine/internal';
import { UInt8 } from '@meshwright/types';
import { fieldIn, mapField } from '@meshwright/worklet';
import { snappedDistances } from '../implicit/implicit-function.js';
import { type Rounding, roundingOf } from '../implicit/precision.js';
import { carrying, unload } from './carried.js';
import { clipAt, type Clipped } from './clip-at.js';
import type { ClipRule } from './table.js';

const FACES = [0, 1, 2, 3, 4, 5];

const markOutside = mapField({
  name: 'markOutside',
  args: { wasOutside: fieldIn(UInt8), isWithin: fieldIn(UInt8) },
  returns: UInt8,
  body: ({ wasOutside, isWithin }) => wasOutside | (1 - isWithin),
});

/** Cuts by the plane of one face. Above it is towards the box. */
async function clipByFace(
  data: DataSet,
  bounds: readonly number[],
  face: number,
  rounding: Rounding,
  keep: ClipRule['keep'],
  context: FilterContext,
): Promise<Clipped> {
  const along = (x: number): number[] => [0, 1, 2].map((axis) => (axis === face >> 1 ? x : 0));
  const plane = { origin: along(bounds[face]), normal: along(face % 2 === 0 ? 1 : -1) };
  const distances = await snappedDistances(
    data.points,
    { kind: 'plane', ...plane },
    rounding,
    context,
  );
  const clipped = await clipAt(data, distances, 0, { keep, ties: 'above' }, context);
  context.progress((face + 1) / (FACES.length + 1));
  return clipped;
}

/** What lies within `bounds`, or on them. */
export async function insideBox(
  data: DataSet,
  bounds: readonly number[],
  context: FilterContext,
): Promise<DataSet> {
  const rounding = roundingOf(data.points, context.device);
  for (const face of FACES)
    ({ data } = await clipByFace(data, bounds, face, rounding, ['above'], context));
  return data;
}

/** All the rest. Each plane cuts through the whole mesh, since the cells on its two sides have to match. */
export async function outsideBox(
  data: DataSet,
  bounds: readonly number[],
  context: FilterContext,
): Promise<DataSet> {
  const rounding = roundingOf(data.points, context.device);
  let outside: ArrayHandle = constantArray(UInt8, 0, data.cellCount);
  for (const face of FACES) {
    const marked = carrying(data, 'cell', outside);
    const cut = await clipByFace(marked, bounds, face, rounding, ['above', 'below'], context);
    [data, outside] = unload(cut.data);
    outside = await context.invoke(markOutside, { wasOutside: outside, isWithin: cut.areAbove });
  }
  const kept = await extractCells(data.cells, outside, {}, context);
  return completeMesh(data, kept, context);
}
