import { allocateArray } from '@meshwright/arrays';
import { type CellSet, type Shape, shapesOf } from '@meshwright/cells';
import { Id, Int32 } from '@meshwright/types';
import { mapField } from '../definition/kinds.js';
import { atomic, fieldIn } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { stepOptions } from '../primitives/steps.js';

/** A bit for each of the 256 shape ids. */
const WORDS = [0, 1, 2, 3, 4, 5, 6, 7];

const markShape = mapField({
  name: 'markShape',
  args: { shape: fieldIn(Id), seen: atomic(Int32) },
  body: ({ shape, seen }) => {
    if ((seen.get(shape >> 5) & (1 << shape)) === 0) seen.or(shape >> 5, 1 << shape);
  },
});

const known = new WeakMap<CellSet, Shape[]>();

/** The shapes that occur among `cells`, in order of id. The cells stay on whatever device has them. */
export async function shapesPresent(
  cells: CellSet,
  options: RunOptions = {},
): Promise<readonly Shape[]> {
  const shapes = shapesOf(cells);
  if (typeof shapes === 'number') return cells.cellCount > 0 ? [shapes] : [];
  if (!known.has(cells)) {
    const seen = allocateArray(Int32, WORDS.length);
    await invoke(markShape, { shape: shapes, seen }, stepOptions(options));
    const words = await seen.fetch(...WORDS);
    known.set(
      cells,
      [...Array(256).keys()].filter((shape) => words[shape >> 5] & (1 << shape)) as Shape[],
    );
  }
  return known.get(cells)!;
}
