// Few of a mesh's faces are unshared, so it pays to rule out the rest without storing them. A
// fingerprint of every face is xored into an entry for its lowest point, where those of shared faces
// cancel. With 64 bits, the chance that an unshared face cancels too is about 10⁻¹⁹ for each point.
import { allocateArray, type ArrayHandle, constantArray } from '@meshwright/arrays';
import type { CellSet } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { faceSpan, type FaceTable } from '@meshwright/engine/internal';
import { Id, Id2, UInt8 } from '@meshwright/types';
import { constant, mapField, wholeCellsIn, wholeIn, wholeOut } from '@meshwright/worklet';
import { keyOf, NONE, scramble } from './face-keys.js';

/** Each block of cells has entries of its own, so that no update is shared. They take memory. */
const MOST_BLOCKS = 8;

/** A block cannot be interrupted, so a large mesh takes several turns. */
const LONGEST_BLOCK = 1 << 18;

const foldFaces = mapField({
  name: 'foldFaces',
  args: {
    cells: wholeCellsIn(),
    records: wholeIn(Id),
    table: wholeIn(Id),
    start: constant(Id),
    blockSize: constant(Id),
    pointCount: constant(Id),
    entries: wholeOut(Id2),
  },
  uses: { faceSpan, keyOf, scramble, NONE },
  body: (inputs, { faceSpan, keyOf, scramble, NONE }) => {
    const { cells, records, table, start, blockSize, pointCount, entries, index } = inputs;
    const [first, row] = [start + index * blockSize, index * pointCount];
    for (let cell = first, end = Math.min(first + blockSize, cells.length); cell < end; cell++) {
      const [pointIds, record] = [cells.get(cell), records.get(cell)];
      let [proper, rounds] = [0, 0];
      // A cell that has collapsed flat does not count, so a second round takes its faces out again.
      do {
        for (let face = 0, count = table.get(record); face < count; face++) {
          const span = faceSpan(table, record, face);
          if (span[1] === span[0]) continue;
          const [a, b, c, sum] = keyOf(pointIds, table, span);
          if (c === NONE) continue;
          const [low, high] = entries.get(row + a);
          entries.set(row + a, [low ^ scramble(sum ^ b), high ^ scramble(scramble(c) ^ sum)]);
          proper++;
        }
      } while (++rounds === 1 && proper < 3);
    }
  },
});

const findUncanceled = mapField({
  name: 'findUncanceled',
  args: { entries: wholeIn(Id2), pointCount: constant(Id) },
  returns: UInt8,
  body: ({ entries, pointCount, index }) => {
    let [low, high] = [0, 0];
    for (let at = index; at < entries.length; at += pointCount) {
      const entry = entries.get(at);
      [low, high] = [low ^ entry[0], high ^ entry[1]];
    }
    return (low | high) !== 0 ? 1 : 0;
  },
});

/** For each point: 0 if it is not the lowest of any unshared face, and 1 if it may be. */
export async function rimPoints(
  cells: CellSet,
  { table, record: records }: FaceTable,
  { invoke, device }: FilterContext,
): Promise<ArrayHandle> {
  const { cellCount, pointCount } = cells;
  // A few blocks would leave most of a GPU idle.
  if (device.hasOwnMemory) return constantArray(UInt8, 1, pointCount);
  const count = Math.max(1, Math.min(device.threads ?? 1, MOST_BLOCKS, (2 ** 28 / pointCount) | 0));
  const blockSize = Math.min(Math.ceil(cellCount / count), LONGEST_BLOCK);
  const entries = allocateArray(Id2, count * pointCount);
  for (let start = 0; start < cellCount; start += count * blockSize) {
    const blocks = { start, blockSize, pointCount, entries };
    await invoke(foldFaces, { cells, records, table, ...blocks }, { count, coarse: true });
  }
  return invoke(findUncanceled, { entries, pointCount }, { count: pointCount });
}
