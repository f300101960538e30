import { cellDimension } from '@meshwright/cells';
import { type DataSet, PartitionedDataSet, partitionsOf, toHost } from '@meshwright/dataset';
import { cellMarks, wholeOf } from '@meshwright/dataset/internal';
import type { OutputFile } from '@meshwright/io';
import { isJoined } from '@meshwright/io/internal';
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
      const all = new PartitionedDataSet(partitions, wholeOf(data));
      // A partition that stands apart is closed where its ghosts begin. In one mesh, they hide faces.
      const solid = isJoined(all) ? all : await removeGhostCells(all, { signal });
      const faces = isSolid ? await externalFaces(solid, { signal }) : solid;
      yield* write(await toHost(await removeGhostCells(faces, { signal })), path, options);
    }
    return files();
  };
}
