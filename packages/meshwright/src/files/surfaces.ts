import { cellDimension } from '@meshwright/cells';
import { type DataSet, PartitionedDataSet, partitionsOf, toHost } from '@meshwright/dataset';
import { cellMarks, wholeOf } from '@meshwright/dataset/internal';
import type { OutputFile } from '@meshwright/io';
import type { FormatWriter } from './format.js';

const hasSolids = ({ cells }: DataSet): boolean => cellDimension(cells) === 3;

const hasGhosts = (data: DataSet): boolean => cellMarks(data, true)?.some(Boolean) ?? false;

/** Lets a format for pictures take any mesh: its real cells, and of solids their external faces. */
export function withSurfaces(write: FormatWriter): FormatWriter {
  return (data, path, options) => {
    const partitions = partitionsOf(data);
    const isSolid = partitions.some(hasSolids);
    if (!isSolid && !partitions.some(hasGhosts)) return write(data, path, options);

    async function* files(): AsyncIterable<OutputFile> {
      const { externalFaces, removeGhostCells } = await import('@meshwright/filters');
      const { signal } = options;
      const real = await removeGhostCells(new PartitionedDataSet(partitions, wholeOf(data)), {
        signal,
      });
      const seen = isSolid ? await externalFaces(real, { signal }) : real;
      yield* write(await toHost(seen), path, options);
    }
    return files();
  };
}
