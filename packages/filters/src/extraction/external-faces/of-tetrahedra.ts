// Two cells that share a face agree on its lowest point, so faces need only be matched around each
// point. A tetrahedron has three faces at its lowest point and one at its second lowest: it is
// filed under those two, and no face is ever stored.
import { allocateArray, indexArray, transformedArray } from '@meshwright/arrays';
import { referenceCell, Shape, type SingleShapeCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Id, Id4, UInt8 } from '@meshwright/types';
import {
  type ArrayReader,
  atomic,
  bucketByKey,
  constant,
  helper,
  mapField,
  repeatIndices,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { ordered } from '../../connectivity/ordered.js';
import type { CellFaces } from './cell-faces.js';

/** The most faces at one point that can wait for their match. */
const CAPACITY = 128;

/** The points that one invocation works through, with one list of waiting faces. */
const POINTS_PER_RUN = 64;

const sortedPoints = helper(
  { ordered },
  ({ ordered }) =>
    (ids: ArrayReader<number>, cell: number): number[] => {
      const [a, b] = ordered(ids.get(4 * cell), ids.get(4 * cell + 1));
      const [c, d] = ordered(ids.get(4 * cell + 2), ids.get(4 * cell + 3));
      const [[lowest, e], [f, highest]] = [ordered(a, c), ordered(b, d)];
      const [second, third] = ordered(e, f);
      return [lowest, second, third, highest];
    },
);

const fileCells = mapField({
  name: 'fileTetrahedra',
  args: { ids: wholeIn(Id), keys: wholeOut(Id) },
  uses: { sortedPoints },
  body: ({ ids, keys, index }, { sortedPoints }) => {
    const [lowest, second] = sortedPoints(ids, index);
    keys.set(2 * index, lowest);
    keys.set(2 * index + 1, second);
  },
});

/**
 * Takes the face with the higher points `b` and `c` off the list if it is there, and else puts it
 * on. Gives the list's new length.
 */
function toggle(waiting: Int32Array, length: number, b: number, c: number, cell: number): number {
  let at = length - 3;
  while (at >= 0 && ((waiting[at] ^ b) | (waiting[at + 1] ^ c)) !== 0) at -= 3;
  if (at >= 0) {
    for (let n = 0; n < 3; n++) waiting[at + n] = waiting[length - 3 + n];
    return length - 3;
  }
  waiting[length] = b;
  waiting[length + 1] = c;
  waiting[length + 2] = cell;
  return length + 3;
}

const matchFaces = mapField({
  name: 'matchTetrahedronFaces',
  args: {
    ids: wholeIn(Id),
    offsets: wholeIn(Id),
    entries: wholeIn(Id),
    opposite: constant(Id4),
    unmatched: wholeOut(UInt8),
    overflow: atomic(Id),
  },
  uses: { sortedPoints, toggle, CAPACITY, POINTS_PER_RUN },
  body: (
    { ids, offsets, entries, opposite, unmatched, overflow, index },
    { sortedPoints, toggle, CAPACITY, POINTS_PER_RUN },
  ) => {
    const waiting = new Int32Array(3 * (CAPACITY + 3));
    const last = Math.min((index + 1) * POINTS_PER_RUN, offsets.length - 1);
    for (let point = index * POINTS_PER_RUN; point < last; point++) {
      let length = 0;
      for (let at = offsets.get(point), end = offsets.get(point + 1); at < end; at++) {
        const cell = entries.get(at) >> 1;
        const [a, b, c, d] = sortedPoints(ids, cell);
        if (a === b || b === c || c === d) continue;
        length = toggle(waiting, length, c, d, cell);
        if (a === point) {
          length = toggle(waiting, length, b, c, cell);
          length = toggle(waiting, length, b, d, cell);
        }
        if (length > 3 * CAPACITY) {
          overflow.set(0, 1);
          return;
        }
      }
      for (let at = 0; at < length; at += 3) {
        const cell = waiting[at + 2];
        for (let corner = 0; corner < 4; corner++) {
          const id = ids.get(4 * cell + corner);
          if (id !== point && id !== waiting[at] && id !== waiting[at + 1])
            unmatched.set(4 * cell + opposite[corner], 1);
        }
      }
    }
  },
});

const cellOf = { type: Id, forward: (slot: number): number => slot >> 2 };
const faceOf = { type: Id, forward: (slot: number): number => slot & 3 };

/** The faces that only one tetrahedron has; `undefined` if too many meet at some point for this method. */
export async function unsharedOfTetrahedra(
  { connectivity: ids, cellCount, pointCount }: SingleShapeCells,
  context: FilterContext,
): Promise<CellFaces | undefined> {
  const keys = allocateArray(Id, 2 * cellCount);
  await context.invoke(fileCells, { ids, keys }, { count: cellCount });
  const { offsets, values: entries } = await bucketByKey(
    keys,
    indexArray(keys.length),
    pointCount,
    context,
  );

  const { faces } = referenceCell(Shape.tetrahedron)!;
  const [a, b, c, d] = faces.map((_, corner) => faces.findIndex((face) => !face.includes(corner)));
  const [unmatched, overflow] = [allocateArray(UInt8, ids.length), allocateArray(Id, 1)];
  await context.invoke(
    matchFaces,
    { ids, offsets, entries, opposite: [a, b, c, d], unmatched, overflow },
    { count: Math.ceil(pointCount / POINTS_PER_RUN) },
  );
  if ((await overflow.fetch(0))[0] !== 0) return undefined;
  const slots = await repeatIndices(unmatched, context);
  return { cellIds: transformedArray(slots, cellOf), faces: transformedArray(slots, faceOf) };
}
