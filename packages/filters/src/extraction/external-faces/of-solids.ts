import { allocateArray, permutedArray } from '@meshwright/arrays';
import type { CellSet } from '@meshwright/cells';
import { Id, Id4, UInt8 } from '@meshwright/types';
import {
  type ArrayReader,
  atomic,
  countsToOffsets,
  fieldIn,
  groupEqual,
  helper,
  mapField,
  repeatIndices,
  upperBounds,
  visitCells,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { faceSpan, type FaceTable, faceTableIn } from '../../connectivity/face-table.js';
import { endsOf, startsOf } from '../../connectivity/ids.js';
import type { FilterContext } from '../../contract/context.js';
import type { CellFaces } from './cell-faces.js';

/** Stands for a point that a face is short of. */
const NONE = 0x7fffffff;

/** One to one, so that the sum over a quad's points tells its fourth from the other three. */
function scramble(id: number): number {
  const mixed = Math.imul(id ^ (id >>> 16), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
}

/** A face's three lowest distinct points, and a checksum of all, however the face is listed. */
const keyOf = helper(
  { scramble, NONE },
  ({ scramble, NONE }) =>
    (
      pointIds: readonly number[],
      table: ArrayReader<number>,
      [start, end]: [number, number],
    ): [number, number, number, number] => {
      let [a, b, c, sum]: number[] = [NONE, NONE, NONE, 0];
      for (let at = start, before = pointIds[table.get(end - 1)]; at < end; at++) {
        const id = pointIds[table.get(at)];
        if (id !== before) sum = (sum + scramble(id)) | 0;
        before = id;
        if (id < a) [a, b, c] = [id, a, b];
        else if (id > a && id < b) [b, c] = [id, b];
        else if (id > b && id < c) c = id;
      }
      return [a, b, c, sum];
    },
);

const countFaces = mapField({
  name: 'countFaces',
  args: faceTableIn,
  returns: Id,
  body: ({ table, record }) => table.get(record),
});

const writeKeys = visitCells({
  name: 'writeFaceKeys',
  args: { ...faceTableIn, first: fieldIn(Id), keys: wholeOut(Id4) },
  uses: { faceSpan, keyOf, NONE },
  body: ({ table, record, first, keys, pointIds }, { faceSpan, keyOf, NONE }) => {
    const count = table.get(record);
    let proper = 0;
    for (let face = 0; face < count; face++) {
      const span = faceSpan(table, record, face);
      const key = span[1] > span[0] ? keyOf(pointIds, table, span) : ([0, 0, NONE, 0] as const);
      keys.set(first + face, key);
      if (key[2] !== NONE) proper++;
    }
    // A cell that has collapsed flat lies between its neighbours without parting them.
    for (let face = 0; proper < 3 && face < count; face++) keys.set(first + face, [0, 0, NONE, 0]);
  },
});

const markShared = mapField({
  name: 'markSharedFaces',
  args: { first: fieldIn(Id), isShared: atomic(Id) },
  body: ({ first, isShared, index }) => {
    if (first === index) return;
    isShared.set(first, 1);
    isShared.set(index, 1);
  },
});

const markUnshared = mapField({
  name: 'markUnsharedFaces',
  args: { isShared: fieldIn(Id), keys: wholeIn(Id4) },
  returns: UInt8,
  uses: { NONE },
  body: ({ isShared, keys, index }, { NONE }) =>
    isShared === 0 && keys.get(index)[2] !== NONE ? 1 : 0,
});

const numberInCell = mapField({
  name: 'numberInCell',
  args: { slot: fieldIn(Id), first: fieldIn(Id) },
  returns: Id,
  body: ({ slot, first }) => slot - first,
});

/** The faces that only one solid has, among solids of any shapes. */
export async function unsharedOfSolids(
  cells: CellSet,
  table: FaceTable,
  context: FilterContext,
): Promise<CellFaces> {
  const { invoke } = context;
  const { offsets, total } = await countsToOffsets(await invoke(countFaces, table), context);
  const keys = allocateArray(Id4, total);
  await invoke(writeKeys, { cells, ...table, first: startsOf(offsets), keys });

  const { groups, firsts } = await groupEqual(keys, context);
  const isShared = allocateArray(Id, total);
  await invoke(markShared, { first: permutedArray(firsts, groups), isShared });
  const slots = await repeatIndices(await invoke(markUnshared, { isShared, keys }), context);
  const cellIds = await upperBounds(endsOf(offsets), slots, context);
  return {
    cellIds,
    faces: await invoke(numberInCell, { slot: slots, first: permutedArray(offsets, cellIds) }),
  };
}
