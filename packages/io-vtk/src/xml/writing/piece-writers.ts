// The formats with an index, written one partition at a time.
import { allocateArray } from '@meshwright/arrays';
import { Shape, singleShapeCells } from '@meshwright/cells';
import { DataSet } from '@meshwright/dataset';
import type { PieceFormat, PieceWriter } from '@meshwright/io/internal';
import { writable } from '../../model/writable.js';
import { dataFile, layoutOf, type Output } from './data-files.js';
import type { Attributes } from './elements.js';
import { block, indexFile, parallelIndex, placeOf } from './index-files.js';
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

/** All pieces must have the same arrays, so each is laid out beside an empty one of every other kind. */
function parallelPieces(
  kind: 'vtu' | 'vtp',
  output: Output,
): PieceWriter<DataSet, { sources: string[]; version?: string }> {
  const { target } = output;
  const entry: { sources: string[]; version?: string } = { sources: [] };
  let models: DataSet[] = [];
  return {
    before: {
      of: 'all',
      survey: (data) => emptied(writable(data, target)),
      begin(surveys) {
        models = [...new Map(surveys.map((model) => [signatureOf(model), model])).values()];
      },
    },
    *add(data, { position }) {
      const layout = layoutOf(kind, [...models, writable(data, target)], target, true);
      const { source, path } = placeOf(output, `${position}.${kind}`);
      entry.sources.push(source);
      entry.version ??= layout.version;
      yield dataFile(kind, { ...layout, pieces: layout.pieces.slice(-1) }, path, output);
    },
    end: () => ({ files: [], entry }),
    index(entries) {
      const version = entries.find((each) => each.version)?.version;
      const pieces = entries.flatMap(({ sources }) =>
        sources.map((Source) => ({ tag: 'Piece', attributes: { Source } })),
      );
      const layout = { ...layoutOf(kind, models, target, true), version };
      return [parallelIndex(kind, layout, pieces, output)];
    },
  };
}

/** A `.vtm`, or a `.pvd` of one step. Each partition has a file of the kind that suits it. */
function blockPieces(
  isSeries: boolean,
  output: Output,
): PieceWriter<never, { attributes: Attributes; time?: number }[]> {
  const entry: { attributes: Attributes; time?: number }[] = [];
  return {
    *add(data, { position }) {
      const stem = isSeries ? `0_${position}` : String(position);
      const { file, attributes = {} } = block(writable(data, output.target), stem, output);
      entry.push({ attributes, time: data.metadata.time });
      yield file;
    },
    end: () => ({ files: [], entry }),
    index(entries) {
      const timestep = entries.flat().find(({ time }) => Number.isFinite(time))?.time ?? 0;
      const children = entries.flat().map(({ attributes }, index) => ({
        tag: 'DataSet',
        attributes: { ...(isSeries ? { timestep, part: index } : { index }), ...attributes },
      }));
      const tag = isSeries ? 'Collection' : 'vtkMultiBlockDataSet';
      return [indexFile(output, { tag, children })];
    },
  };
}

/** The pieces of a grid have to be fitted together, so those formats are written whole. */
export const vtkXmlPieces: PieceFormat = (path, options) => {
  const extension = /\.(pvt[up]|vtm|pvd)$/i.exec(path)?.[1].toLowerCase();
  if (!extension) return undefined;
  const output = outputFor(path, options);
  return extension.startsWith('pvt')
    ? parallelPieces(extension.slice(1) as 'vtu' | 'vtp', output)
    : blockPieces(extension === 'pvd', output);
};
