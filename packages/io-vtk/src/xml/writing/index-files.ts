import { type AnyDataSet, type DataSet } from '@meshwright/dataset';
import type { OutputFile } from '@meshwright/io';
import { splitPath } from '@meshwright/io/internal';
import { DataError } from '@meshwright/types';
import { type DataSetKind, naturalKind } from '../../model/natural-kind.js';
import { writablePartitions } from '../../model/writable.js';
import { DATA_SET_TAGS } from '../vocabulary.js';
import { bodyAttributes, dataFile, layoutOf, type Output, pieceElement } from './data-files.js';
import { documentBytes } from './document.js';
import type { Element } from './elements.js';
import type { Layout } from './layout.js';

/** The groups of arrays that a parallel file declares. */
const DECLARED = ['PointData', 'CellData', 'Points', 'Coordinates'];

/**
 * Where a file that the index names goes: as the index spells it, and in the store. The folder of
 * `run.pvtu` is `run_pvtu`, so two outputs with one stem never share a file.
 */
export function placeOf({ target }: Output, name: string): { source: string; path: string } {
  const index = splitPath(target.path);
  const source = `${index.name.replace(/\.(?=[^.]*$)/, '_')}/${name}`;
  return { source, path: index.folder + source };
}

export function indexFile({ target }: Output, body: Element, version?: string): OutputFile {
  return { path: target.path, content: documentBytes(body, { encoding: 'ascii' }, version) };
}

/** A group of a piece, or an array in one, as a parallel file declares it. */
function declaration({ tag, attributes, children = [], values }: Element): Element {
  return { tag: `P${tag}`, attributes, children: values ? [] : children.map(declaration) };
}

/** The index that names `pieces`, and declares the arrays that those of `layout` have. */
export function parallelIndex(
  kind: DataSetKind,
  layout: Layout,
  pieces: readonly Element[],
  output: Output,
): OutputFile {
  const groups = pieceElement(layout.pieces[0], output.target).children!;
  const children = [
    ...groups.filter(({ tag }) => DECLARED.includes(tag)).map(declaration),
    ...pieces,
  ];
  const attributes = { ...bodyAttributes(layout), GhostLevel: 0 };
  return indexFile(
    output,
    { tag: `P${DATA_SET_TAGS[kind]}`, attributes, children },
    layout.version,
  );
}

/** A file for each of `partitions`, and then the `.pvti`, `.pvtu` or other such index. */
export function* parallelFiles(
  kind: DataSetKind,
  partitions: readonly DataSet[],
  output: Output,
): Iterable<OutputFile> {
  const layout = layoutOf(kind, partitions, output.target, true);
  const children: Element[] = [];
  for (const [p, piece] of layout.pieces.entries()) {
    const { source, path } = placeOf(output, `${p}.${kind}`);
    yield dataFile(kind, { ...layout, pieces: [piece] }, path, output);
    children.push({
      tag: 'Piece',
      attributes: { Extent: piece.attributes.Extent, Source: source },
    });
  }
  yield parallelIndex(kind, layout, children, output);
}

/** The file of one partition, in the kind that suits it, and what an index says of it. */
export function block(
  data: DataSet,
  stem: string,
  output: Output,
): { file: OutputFile; attributes: Element['attributes'] } {
  const kind = naturalKind(data);
  const { source, path } = placeOf(output, `${stem}.${kind}`);
  const file = dataFile(kind, layoutOf(kind, [data], output.target), path, output);
  return { file, attributes: { name: data.metadata.name, file: source } };
}

/** A file for each of `partitions`, and then the `.vtm` index. */
export function* multiblockFiles(
  partitions: readonly DataSet[],
  output: Output,
): Iterable<OutputFile> {
  const children: Element[] = [];
  for (const [index, data] of partitions.entries()) {
    const { file, attributes } = block(data, String(index), output);
    yield file;
    children.push({ tag: 'DataSet', attributes: { index, ...attributes } });
  }
  yield indexFile(output, { tag: 'vtkMultiBlockDataSet', children });
}

/** A file for each partition of each step, and then the `.pvd` index. */
export async function* seriesFiles(
  steps: Iterable<AnyDataSet> | AsyncIterable<AnyDataSet>,
  output: Output,
): AsyncIterable<OutputFile> {
  const children: Element[] = [];
  const times = new Set<number>();
  for await (const data of steps) {
    const partitions = writablePartitions(data, output.target);
    const step = times.size;
    const timestep =
      partitions.find(({ metadata }) => metadata.time !== undefined)?.metadata.time ?? step;
    if (times.has(timestep) || !Number.isFinite(timestep)) {
      throw new DataError(
        `${output.target.path}: Each step needs a finite time of its own, but step ${step} has ${timestep}.`,
      );
    }
    times.add(timestep);
    if (partitions.length === 0) children.push({ tag: 'DataSet', attributes: { timestep } });
    for (const [part, partition] of partitions.entries()) {
      const { file, attributes } = block(partition, `${step}_${part}`, output);
      yield file;
      children.push({ tag: 'DataSet', attributes: { timestep, part, ...attributes } });
    }
  }
  yield indexFile(output, { tag: 'Collection', children });
}
