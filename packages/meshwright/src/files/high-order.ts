import { countShapes, Shape } from '@meshwright/cells';
import { type DataSet, PartitionedDataSet, partitionsOf, toHost } from '@meshwright/dataset';
import type { FormatWriter, OutputFile } from '@meshwright/io';

const hasBasisFields = ({ fields }: DataSet): boolean =>
  fields.some(({ association }) => association === 'basis');

/** Has the partitions that a format cannot hold, for which `isCurved` is true, tessellated first. */
export function withTessellation(write: FormatWriter, isCurved = hasBasisFields): FormatWriter {
  return (data, path, options) => {
    const partitions = partitionsOf(data);
    const curved = partitions.filter(isCurved);
    if (curved.length === 0) return write(data, path, options);

    async function* files(): AsyncIterable<OutputFile> {
      const { tessellate } = await import('@meshwright/filters');
      const linear = await toHost(
        await tessellate(new PartitionedDataSet(curved), { signal: options.signal }),
      );
      const all = partitions.map((each) => linear.partitions[curved.indexOf(each)] ?? each);
      yield* write(data.kind === 'data-set' ? all[0] : new PartitionedDataSet(all), path, options);
    }
    return files();
  };
}

/** Whether a partition has more to it than straight cells and their corners' values. */
export const isHighOrder = (data: DataSet): boolean =>
  hasBasisFields(data) ||
  [...countShapes(data.cells).keys()].some(
    (shape) =>
      shape >= Shape.quadraticEdge && shape !== Shape.convexPointSet && shape !== Shape.polyhedron,
  );
