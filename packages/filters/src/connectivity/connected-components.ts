import { allocateArray, indexArray } from '@meshwright/arrays';
import { cellField } from '@meshwright/dataset';
import { defineFilter } from '@meshwright/engine';
import { Id } from '@meshwright/types';
import { atomic, gather, visitCells } from '@meshwright/worklet';
import { rootOf, unite } from './disjoint-sets.js';

const unitePoints = visitCells({
  name: 'uniteCellPoints',
  args: { sets: atomic(Id) },
  uses: { unite },
  body: ({ sets, pointIds, pointCount }, { unite }) => {
    for (let n = 1; n < pointCount; n++) unite(sets, pointIds[0], pointIds[n]);
  },
});

/** A cell without points gets a label that no other has. */
const labelCells = visitCells({
  name: 'labelCells',
  args: { sets: atomic(Id) },
  returns: Id,
  uses: { rootOf },
  body: ({ sets, pointIds, pointCount, index }, { rootOf }) =>
    pointCount > 0 ? rootOf(sets, pointIds[0]) : -1 - index,
});

/**
 * Numbers the pieces of a mesh in a cell field, from 0, in the order of their first cells. Cells are
 * connected by a common point, and partitions by points in the same place.
 *
 * @example
 * const drops = await connectedComponents(await threshold(run, { field: 'water', min: 0.5 }));
 */
export const connectedComponents = defineFilter({
  name: 'connectedComponents',
  group: 'Fields',
  description: 'Numbers the connected pieces of a mesh, in a cell field.',
  options: {
    output: {
      type: 'text',
      default: 'component',
      description: 'The name of the new field.',
      colorBy: true,
    },
    mergeDistance: {
      type: 'number',
      optional: true,
      min: 0,
      description:
        'How far apart two partitions may put a point that they share. Default: rounding error.',
    },
  },
  addsFields: true,
  joins: ({ mergeDistance }) => ({ distance: mergeDistance }),
  async regions({ cells, pointCount }, _, { invoke }) {
    const sets = allocateArray(Id, pointCount);
    await invoke(unitePoints, { cells, sets });
    return { labels: await invoke(labelCells, { cells, sets }) };
  },
  async execute(data, { output }, context) {
    const { numbers } = context.regions!;
    return data.withField(
      cellField(output, await gather(numbers, indexArray(numbers.length), context)),
    );
  },
});
