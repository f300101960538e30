import type { AnyDataSet, PartitionedDataSet } from '@meshwright/dataset';
import {
  defineFilter,
  type Filter,
  type FilterOptions,
  type FilterTarget,
  type GivenOptions,
} from '@meshwright/engine';
import { partsOfGrid } from './of-grid.js';
import { partsOfMesh } from './of-mesh.js';

const options = {
  count: {
    type: 'number',
    integer: true,
    min: 1,
    max: 1_000_000,
    description: 'How many partitions. 1 welds the mesh into one piece.',
    start: 4,
    span: [1, 64],
  },
  ghostLayers: {
    type: 'number',
    integer: true,
    min: 0,
    default: 0,
    description:
      "Layers of the neighbours' cells to add to each, marked as ghosts, for other programs.",
    span: [0, 4],
  },
} as const;

/** The filter {@link partition}, which gives partitions whatever it is given. */
export interface PartitionFilter extends Pick<Filter<typeof options>, 'declaration'> {
  <Stream extends FilterTarget>(
    data: Stream,
    given: GivenOptions<typeof options> & FilterOptions,
  ): Promise<Stream>;
  (
    data: AnyDataSet,
    given: GivenOptions<typeof options> & FilterOptions,
  ): Promise<PartitionedDataSet>;
}

/**
 * Cuts a mesh anew into `count` partitions of about equal size, which are one mesh. Its old partitions
 * are welded first: a point that they shared has the values of the first. A grid is cut into grids.
 *
 * @example
 * await write(await partition(run, { count: 8, ghostLayers: 1 }), 'eight.pvtu');
 */
export const partition = defineFilter({
  name: 'partition',
  group: 'Geometry',
  description: 'Cuts a mesh into a number of partitions, or welds it into one.',
  options,
  runsOnHost: 'all of it, as it only copies.',
  welds: true,
  async executeAll([input], { count, ghostLayers }, context) {
    if (!input) return [];
    const { data } = input;
    if (count === 1) return [data];
    const isGrid = data.cells.kind === 'structured' && data.cellCount > 0;
    const parts = await (isGrid ? partsOfGrid : partsOfMesh)(
      await context.onHost(data, 'it decides where each cell goes'),
      count,
      ghostLayers,
      context,
    );
    return parts.map((part, id) =>
      part.with({ metadata: { ...part.metadata, domainId: id }, ties: { ...part.ties, id } }),
    );
  },
}) as unknown as PartitionFilter;
