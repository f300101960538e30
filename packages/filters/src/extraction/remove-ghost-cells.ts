import { type ArrayHandle, cartesianProduct, indexArray } from '@meshwright/arrays';
import type { StructuredCells } from '@meshwright/cells';
import { defineFilter, type FilterContext, ghostFlags } from '@meshwright/engine';
import { extractCells, holdsMarks, keepPointsOption, subgrid } from '@meshwright/engine/internal';
import { Id, Id3, MAX_ID, UInt8 } from '@meshwright/types';
import { constant, fieldIn, mapField, reduce } from '@meshwright/worklet';

const markReal = mapField({
  name: 'markRealCells',
  args: { isGhost: fieldIn(Id) },
  returns: UInt8,
  body: ({ isGhost }) => 1 - isGhost,
});

/** Signed so that the least of each over the real cells gives both ends of their block. */
const reachOf = mapField({
  name: 'reachOfCell',
  args: { at: fieldIn(Id3), isReal: fieldIn(Id), sign: constant(Id) },
  returns: Id3,
  uses: { MAX_ID },
  body: ({ at, isReal, sign }, { MAX_ID }) =>
    isReal ? [sign * at[0], sign * at[1], sign * at[2]] : [MAX_ID, MAX_ID, MAX_ID],
});

/** The point indices along each axis of the block that the `count` real cells fill, if they do. */
async function realBlock(
  { dimensions }: StructuredCells,
  isReal: ArrayHandle,
  count: number,
  context: FilterContext,
): Promise<number[][] | undefined> {
  const at = cartesianProduct(dimensions.map((size) => indexArray(Math.max(size - 1, 1))));
  const least = async (sign: number): Promise<number[]> =>
    reduce(await context.invoke(reachOf, { at, isReal, sign }), { ...context, operator: 'min' });
  const [low, high] = [await least(1), await least(-1)];
  const sizes = low.map((first, axis) => 1 - high[axis] - first);
  if (count === 0 || sizes[0] * sizes[1] * sizes[2] !== count) return undefined;
  return sizes.map((size, axis) =>
    Array.from({ length: Math.min(size + 1, dimensions[axis]) }, (_, n) => low[axis] + n),
  );
}

/**
 * Removes the cells that a partition holds only as copies of its neighbours', and those that are
 * hidden. A grid stays one if the rest is a block.
 *
 * @example
 * const own = await removeGhostCells(await read('run.root'));
 */
export const removeGhostCells = defineFilter({
  name: 'removeGhostCells',
  group: 'Extract',
  description: 'Removes ghost cells and hidden cells.',
  ignoresOtherFields: true,
  options: {
    ghosts: {
      type: 'field',
      associations: ['cell'],
      components: 1,
      optional: true,
      description:
        'A field that is not 0 in ghosts. Default: the one with that role, or a usual name.',
    },
    keepPoints: keepPointsOption,
  },
  withoutField: 'keep',
  async execute(data, { ghosts, keepPoints }, context) {
    const { cells, points } = data;
    if (!ghosts && !data.fields.some(holdsMarks)) return data;
    const isGhost = await ghostFlags(data, 'cell', context, ghosts);
    const isReal = await context.invoke(markReal, { isGhost });
    const count = await reduce(isReal, context);
    if (count === data.cellCount) return data;
    if (cells.kind === 'structured' && !keepPoints) {
      const block = await realBlock(cells, isReal, count, context);
      if (block) return subgrid(cells, points, block, context);
    }
    return extractCells(cells, isReal, { keepPoints }, context);
  },
});
