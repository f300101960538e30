import { cellDimension } from '@meshwright/cells';
import { type DataSet, PartitionedDataSet, partitionsOf, toHost } from '@meshwright/dataset';
import type { OutputFile } from '@meshwright/io';
import type { FormatWriter } from './format.js';

const hasSolids = ({ cells }: DataSet): boolean => cellDimension(cells) === 3;

/** Lets a format that holds no solids take them, by their external faces. */
export function withSurfaces(write: FormatWriter): FormatWriter {
  return (data, path, options) => {
    if (!partitionsOf(data).some(hasSolids)) return write(data, path, options);

    async function* files(): AsyncIterable<OutputFile> {
      const { externalFaces, removeGhostCells } = await import('@meshwright/filters');
      const { signal } = options;
      const real = await removeGhostCells(new PartitionedDataSet(partitionsOf(data)), { signal });
      yield* write(await toHost(await externalFaces(real, { signal })), path, options);
    }
    return files();
  };
}
