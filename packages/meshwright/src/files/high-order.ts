import { countShapes, Shape } from '@meshwright/cells';
import {
  type AnyDataSet,
  type DataSet,
  PartitionedDataSet,
  partitionsOf,
  toHost,
} from '@meshwright/dataset';
import { wholeOf } from '@meshwright/dataset/internal';
import type { OutputFile } from '@meshwright/io';
import type { FormatWriter } from './format.js';

const hasBasisFields = ({ fields }: DataSet): boolean =>
  fields.some(({ association }) => association === 'basis');

/** `data`, with those partitions tessellated for which `isCurved` is true. */
export async function linearized(
  data: AnyDataSet,
  signal?: AbortSignal,
  isCurved = hasBasisFields,
): Promise<AnyDataSet> {
  const partitions = partitionsOf(data);
  const curved = partitions.filter(isCurved);
  if (curved.length === 0) return data;
  const { tessellate } = await import('@meshwright/filters');
  const linear = await toHost(
    await tessellate(new PartitionedDataSet(curved, wholeOf(data)), { signal }),
  );
  const all = partitions.map((each) => linear.partitions[curved.indexOf(each)] ?? each);
  return data.kind === 'data-set' ? all[0] : new PartitionedDataSet(all, wholeOf(data));
}

/** Has the partitions that a format cannot hold, for which `isCurved` is true, tessellated first. */
export function withTessellation(write: FormatWriter, isCurved = hasBasisFields): FormatWriter {
  return (data, path, options) => {
    if (!partitionsOf(data).some(isCurved)) return write(data, path, options);

    async function* files(): AsyncIterable<OutputFile> {
      yield* write(await linearized(data, options.signal, isCurved), path, options);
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
