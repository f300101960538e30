import { allocateArray, permutedArray } from '@meshwright/arrays';
import { type CellSet, permutedCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import {
  endsOf,
  faceSpan,
  type FaceTable,
  faceTableIn,
  startsOf,
} from '@meshwright/engine/internal';
import { Id, Id4, UInt8 } from '@meshwright/types';
import {
  atomic,
  countsToOffsets,
  fieldIn,
  gather,
  groupEqual,
  indicesWhere,
  mapField,
  pointsIn,
  repeatIndices,
  upperBounds,
  visitCells,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import type { CellFaces } from './cell-faces.js';
import { keyOf, NONE } from './face-keys.js';
import { rimPoints } from './rim.js';

const touchesRim = visitCells({
  name: 'touchesRim',
  args: { isRim: pointsIn(Id) },
  returns: UInt8,
  body: ({ isRim }) => {
    let any = 0;
    for (const flag of isRim) any |= flag;
    return any;
  },
});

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
  args: { isShared: fieldIn(Id), keys: wholeIn(Id4), isRim: wholeIn(Id) },
  returns: UInt8,
  uses: { NONE },
  body: ({ isShared, keys, isRim, index }, { NONE }) =>
    isShared === 0 && keys.get(index)[2] !== NONE ? isRim.get(keys.get(index)[0]) : 0,
});

const numberInCell = mapField({
  name: 'numberInCell',
  args: { slot: fieldIn(Id), first: fieldIn(Id) },
  returns: Id,
  body: ({ slot, first }) => slot - first,
});

/** The faces that only one solid has, among solids of any shapes. */
export async function unsharedOfSolids(
  all: CellSet,
  ofAll: FaceTable,
  context: FilterContext,
): Promise<CellFaces> {
  const { invoke } = context;
  // Both cells of a face at a rim point touch the rim, so only those cells need to be matched.
  const isRim = await rimPoints(all, ofAll, context);
  const near = await indicesWhere(await invoke(touchesRim, { cells: all, isRim }), context);
  const cells = permutedCells(all, near);
  const table = { ...ofAll, record: permutedArray(ofAll.record, near) };

  const { offsets, total } = await countsToOffsets(await invoke(countFaces, table), context);
  const keys = allocateArray(Id4, total);
  await invoke(writeKeys, { cells, ...table, first: startsOf(offsets), keys });

  const { groups, firsts } = await groupEqual(keys, context);
  const isShared = allocateArray(Id, total);
  await invoke(markShared, { first: permutedArray(firsts, groups), isShared });
  const slots = await repeatIndices(await invoke(markUnshared, { isShared, keys, isRim }), context);
  const cellIds = await upperBounds(endsOf(offsets), slots, context);
  return {
    cellIds: await gather(near, cellIds, context),
    faces: await invoke(numberInCell, { slot: slots, first: permutedArray(offsets, cellIds) }),
  };
}
