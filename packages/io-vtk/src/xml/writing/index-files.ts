import { type AnyDataSet, type DataSet, partitionsOf } from '@meshwright/dataset';
import { pointMarks } from '@meshwright/dataset/internal';
import type { OutputFile } from '@meshwright/io';
import { splitPath, type StoredWhole } from '@meshwright/io/internal';
import { DataError } from '@meshwright/types';
import { spellExtent } from '../../model/extent.js';
import { GHOST_ARRAY_NAME, HIDDEN_POINT } from '../../model/ghosts.js';
import { type DataSetKind, naturalKind } from '../../model/natural-kind.js';
import { type WrittenMesh, writtenMesh, writtenPartition } from '../../model/written-mesh.js';
import { DATA_SET_TAGS } from '../vocabulary.js';
import { bodyAttributes, dataFile, layoutOf, type Output, pieceElement } from './data-files.js';
import { documentBytes } from './document.js';
import type { Attributes, Element } from './elements.js';
import type { Layout, Piece } from './layout.js';
import { ownedExtents } from './owned-extents.js';
import { standingAttribute, standingOf } from './stored-whole.js';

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

/** `data` as the pieces of one data set, each with the attribute that tells of the whole. */
export function piecesOf(
  kind: DataSetKind,
  data: AnyDataSet,
  { target }: Output,
  isParallel: boolean,
): { layout: Layout; standings: Attributes[] } {
  const mesh = writtenMesh(data);
  const partitions = partitionsOf(data).map((each) => writtenPartition(each, kind, mesh, target));
  const layout = layoutOf(kind, partitions, target, isParallel);
  const standings = layout.pieces.map((piece, p) =>
    standingAttribute(standingOf(piece.data, mesh, 'join'), p),
  );
  return { layout, standings };
}

/** Once VTK has made one grid of the pieces, no point of it is a copy. Only hidden ones need the array. */
function withoutGhostPoints(layout: Layout): Layout {
  const hides = ({ data }: Piece): unknown => pointMarks(data)?.some((mark) => mark & HIDDEN_POINT);
  if (layout.pieces.some(hides)) return layout;
  const [first] = layout.pieces;
  const fields = first.fields.filter(
    ({ name, association }) => name !== GHOST_ARRAY_NAME || association !== 'point',
  );
  return { ...layout, pieces: layout.pieces.with(0, { ...first, fields }) };
}

/** A file for each partition, and then the `.pvti`, `.pvtu` or other such index. */
export function* parallelFiles(
  kind: DataSetKind,
  data: AnyDataSet,
  output: Output,
): Iterable<OutputFile> {
  const { layout, standings } = piecesOf(kind, data, output, true);
  const owned = ownedExtents(layout.pieces);
  const children: Element[] = [];
  for (const [p, piece] of layout.pieces.entries()) {
    const { source, path } = placeOf(output, `${p}.${kind}`);
    yield dataFile(kind, { ...layout, pieces: [piece] }, path, output);
    children.push({
      tag: 'Piece',
      attributes: {
        Extent: owned ? spellExtent(owned[p]) : piece.attributes.Extent,
        Source: source,
        ...standings[p],
      },
    });
  }
  yield parallelIndex(kind, owned ? withoutGhostPoints(layout) : layout, children, output);
}

/** What an index says of a block. */
export interface BlockEntry {
  readonly attributes: Attributes;
  readonly standing: StoredWhole;
}

/** The file of one partition of `mesh`, in the kind that suits it, and its entry. */
export function block(
  data: DataSet,
  mesh: WrittenMesh,
  stem: string,
  output: Output,
): [OutputFile, BlockEntry] {
  const [kind, { target }] = [naturalKind(data), output];
  const { source, path } = placeOf(output, `${stem}.${kind}`);
  // The index has its name.
  const written = writtenPartition(data, kind, { ...mesh, isPlain: true }, target);
  const attributes = { name: data.metadata.name, file: source };
  return [
    dataFile(kind, layoutOf(kind, [written], target), path, output),
    { attributes, standing: standingOf(data, mesh, undefined) },
  ];
}

/** The element of the block at `position` in a `.vtm` file, or at a `timestep` in a `.pvd`. */
export function blockElement(
  { attributes, standing }: BlockEntry,
  position: number,
  timestep?: number,
): Element {
  const place = timestep === undefined ? { index: position } : { timestep, part: position };
  return {
    tag: 'DataSet',
    attributes: { ...place, ...attributes, ...standingAttribute(standing, position) },
  };
}

/** A file for each partition, and then the `.vtm` index. */
export function* multiblockFiles(data: AnyDataSet, output: Output): Iterable<OutputFile> {
  const [mesh, children] = [writtenMesh(data), [] as Element[]];
  for (const [index, partition] of partitionsOf(data).entries()) {
    const [file, entry] = block(partition, mesh, String(index), output);
    yield file;
    children.push(blockElement(entry, index));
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
    const [mesh, partitions] = [writtenMesh(data), partitionsOf(data)];
    const step = times.size;
    const timestep =
      mesh.time ??
      partitions.find(({ metadata }) => metadata.time !== undefined)?.metadata.time ??
      step;
    if (times.has(timestep) || !Number.isFinite(timestep)) {
      throw new DataError(
        `${output.target.path}: Each step needs a finite time of its own, but step ${step} has ${timestep}.`,
      );
    }
    times.add(timestep);
    if (partitions.length === 0) children.push({ tag: 'DataSet', attributes: { timestep } });
    for (const [part, partition] of partitions.entries()) {
      const [file, entry] = block(partition, mesh, `${step}_${part}`, output);
      yield file;
      children.push(blockElement(entry, part, timestep));
    }
  }
  yield indexFile(output, { tag: 'Collection', children });
}
