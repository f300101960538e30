// Where a grid has cells missing, a difference is one-sided, as it is at the grid's edges.
import type { ArrayHandle } from '@meshwright/arrays';
import type { StructuredCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Id, Id3, UInt8 } from '@meshwright/types';
import { constant, mapField, wholeIn } from '@meshwright/worklet';

/** For a point with a neighbour on every side: bit `2 * axis` is for the one below, and the next for that above. */
export const ALL_SIDES = 0b111111;

const args = { absent: wholeIn(Id), sizes: constant(Id3) };

const sidesOfCell = mapField({
  name: 'sidesOfCell',
  args,
  returns: UInt8,
  body: ({ absent, sizes, index }) => {
    let [sides, stride, bit] = [0, 1, 1];
    for (let axis = 0; axis < 3; axis++) {
      if (sizes[axis] === 1) continue;
      const at = Math.floor(index / stride) % sizes[axis];
      if (at > 0 && absent.get(index - stride) === 0) sides |= bit;
      if (at + 1 < sizes[axis] && absent.get(index + stride) === 0) sides |= 2 * bit;
      [stride, bit] = [stride * sizes[axis], 4 * bit];
    }
    return absent.get(index) === 0 ? sides | 64 : 0;
  },
});

/** A point has a neighbour along each edge of the cells that are there. */
const sidesOfPoint = mapField({
  name: 'sidesOfPoint',
  args,
  returns: UInt8,
  body: ({ absent, sizes, index }) => {
    const at = [
      index % sizes[0],
      Math.floor(index / sizes[0]) % sizes[1],
      Math.floor(index / (sizes[0] * sizes[1])),
    ];
    let sides = 0;
    for (let corner = 0; corner < 8; corner++) {
      let [cell, stride, bits, isInside] = [0, 1, 0, true];
      for (let axis = 0; axis < 3; axis++) {
        const isAbove = (corner >> axis) & 1;
        const [place, count] = [at[axis] - 1 + isAbove, Math.max(sizes[axis] - 1, 1)];
        isInside &&= place >= 0 && place < count;
        cell += place * stride;
        stride *= count;
        bits |= 1 << (2 * axis + isAbove);
      }
      if (isInside && absent.get(cell) === 0) sides |= bits;
    }
    return sides;
  },
});

/** On which sides each point or cell of a grid has a neighbour, if some cells are `absent`. It is 0 where it is absent itself. */
export function sidesIn(
  { extents }: StructuredCells,
  place: 'point' | 'cell',
  absent: ArrayHandle,
  { invoke }: FilterContext,
): Promise<ArrayHandle> {
  const [nx = 1, ny = 1, nz = 1] = extents.map((count) => (place === 'cell' ? count - 1 : count));
  const worklet = place === 'cell' ? sidesOfCell : sidesOfPoint;
  return invoke(worklet, { absent, sizes: [nx, ny, nz] }, { count: nx * ny * nz });
}
