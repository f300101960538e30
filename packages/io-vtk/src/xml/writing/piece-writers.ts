// The formats with an index, written one partition at a time.
import { allocateArray } from '@meshwright/arrays';
import { Shape, singleShapeCells } from '@meshwright/cells';
import { DataSet } from '@meshwright/dataset';
import type { PieceFormat, PieceWriter, StoredWhole, WrittenWhole } from '@meshwright/io/internal';
import { writtenPartition } from '../../model/written-mesh.js';
import { dataFile, layoutOf, type Output } from './data-files.js';
import {
  block,
  blockElement,
  type BlockEntry,
  indexFile,
  parallelIndex,
  placeOf,
} from './index-files.js';
import { standingAttribute, standingOf } from './stored-whole.js';
import { outputFor } from './write.js';

/** A data set with no points, whose arrays have the types of those of `data`. */
function emptied({ points, fields }: DataSet): DataSet {
  return new DataSet({
    cells: singleShapeCells({ shape: Shape.vertex, connectivity: [], pointCount: 0 }),
    points: allocateArray(points.type, 0),
    fields: fields
      .filter(({ association }) => association !== 'whole')
      .map((field) => ({
        ...field,
        values: allocateArray(field.values.type, 0),
        strings: field.strings && [],
      })),
  });
}

function signatureOf({ points, fields }: DataSet): string {
  const described = fields.map(({ values, ...details }) => [values.type.name, details]);
  return JSON.stringify([points.type.name, described]);
}

/** The pieces that one process has written. */
interface PieceEntries {
  readonly pieces: { source: string; standing: StoredWhole }[];
  version?: string;
}

/** All pieces must have the same arrays, so each is laid out beside an empty one of every other kind. */
function parallelPieces(
  kind: 'vtu' | 'vtp',
  whole: WrittenWhole,
  output: Output,
): PieceWriter<DataSet, PieceEntries> {
  const { target } = output;
  const entry: PieceEntries = { pieces: [] };
  const written = (data: DataSet): DataSet => writtenPartition(data, kind, whole, target);
  let models: DataSet[] = [];
  return {
    before: {
      of: 'all',
      survey: (data) => emptied(written(data)),
      begin(surveys) {
        models = [...new Map(surveys.map((model) => [signatureOf(model), model])).values()];
      },
    },
    *add(data, { position }) {
      const layout = layoutOf(kind, [...models, written(data)], target, true);
      const { source, path } = placeOf(output, `${position}.${kind}`);
      entry.pieces.push({ source, standing: standingOf(data, whole, 'join') });
      entry.version ??= layout.version;
      yield dataFile(kind, { ...layout, pieces: layout.pieces.slice(-1) }, path, output);
    },
    end: () => ({ files: [], entry }),
    index(entries) {
      const version = entries.find((each) => each.version)?.version;
      const pieces = entries
        .flatMap((each) => each.pieces)
        .map(({ source, standing }, p) => ({
          tag: 'Piece',
          attributes: { Source: source, ...standingAttribute(standing, p) },
        }));
      const layout = { ...layoutOf(kind, models, target, true), version };
      return [parallelIndex(kind, layout, pieces, output)];
    },
  };
}

/** A `.vtm`, or a `.pvd` of one step. Each partition has a file of the kind that suits it. */
function blockPieces(
  isSeries: boolean,
  whole: WrittenWhole,
  output: Output,
): PieceWriter<never, (BlockEntry & { time?: number })[]> {
  const entry: (BlockEntry & { time?: number })[] = [];
  return {
    *add(data, { position }) {
      const stem = isSeries ? `0_${position}` : String(position);
      const [file, described] = block(data, whole, stem, output);
      entry.push({ ...described, time: whole.time ?? data.metadata.time });
      yield file;
    },
    end: () => ({ files: [], entry }),
    index(entries) {
      const timestep = entries.flat().find(({ time }) => Number.isFinite(time))?.time ?? 0;
      const children = entries
        .flat()
        .map((each, n) => blockElement(each, n, isSeries ? timestep : undefined));
      const tag = isSeries ? 'Collection' : 'vtkMultiBlockDataSet';
      return [indexFile(output, { tag, children })];
    },
  };
}

/** The pieces of a grid have to be fitted together, so those formats are written whole. */
export const vtkXmlPieces: PieceFormat = (path, options, whole) => {
  const extension = /\.(pvt[up]|vtm|pvd)$/i.exec(path)?.[1].toLowerCase();
  if (!extension) return undefined;
  const output = outputFor(path, options);
  return extension.startsWith('pvt')
    ? parallelPieces(extension.slice(1) as 'vtu' | 'vtp', whole, output)
    : blockPieces(extension === 'pvd', whole, output);
};
