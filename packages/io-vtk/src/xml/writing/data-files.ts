import {
  type DataSet,
  appendPartitions,
  type Field,
  PartitionedDataSet,
} from '@meshwright/dataset';
import type { OutputFile } from '@meshwright/io';
import { aligned } from '../../model/aligned.js';
import { spellExtent, unionOfExtents } from '../../model/extent.js';
import type { DataSetKind } from '../../model/natural-kind.js';
import { holdsTies, TIES_NAME, tiesText } from '../../model/stored-ties.js';
import type { Target } from '../../model/target.js';
import { labelOf } from '../../model/writable.js';
import { DATA_SET_TAGS } from '../vocabulary.js';
import { fieldGroup } from './data-elements.js';
import { documentBytes, type Storage } from './document.js';
import type { Attributes, Element } from './elements.js';
import { curvilinearLayout, imageLayout, rectilinearLayout } from './grids.js';
import type { Layout, Piece } from './layout.js';
import { ownedExtents } from './owned-extents.js';
import { polyDataLayout, unstructuredLayout } from './meshes.js';

const LAYOUTS: Record<DataSetKind, (partitions: readonly DataSet[], target: Target) => Layout> = {
  vti: imageLayout,
  vtr: rectilinearLayout,
  vts: curvilinearLayout,
  vtp: polyDataLayout,
  vtu: unstructuredLayout,
};

/** VTK's parser goes over an unfinished tag again for each block that it reads, so no tag is longer. */
const LONGEST_ATTRIBUTE = 1 << 16;

/** What all the files of one output share. */
export interface Output {
  readonly target: Target;
  readonly storage: Storage;
}

/** `partitions` as pieces of one data set. No partitions make one empty piece. */
export function layoutOf(
  kind: DataSetKind,
  partitions: readonly DataSet[],
  target: Target,
  isParallel = false,
): Layout {
  const some = partitions.length > 0 ? partitions : [appendPartitions(new PartitionedDataSet([]))];
  const layout = LAYOUTS[kind](aligned(some, target), target);
  const isPart = isParallel || layout.pieces.length > 1;
  const [{ extent, fields }] = layout.pieces;
  for (const field of isPart && extent ? fields : []) {
    if (!field.strings || field.association === 'whole') continue;
    target.warn(
      `${labelOf(field)} holds strings, on which VTK 9.1 crashes when it joins the pieces of a grid. It reads them from a .vtm file.`,
    );
  }
  if (!isParallel && ownedExtents(layout.pieces)) {
    target.warn(
      `VTK lets the ghosts of one piece replace the real cells of another. It reads them rightly from a .p${kind} or .vtm file.`,
    );
  }
  return { ...layout, pieces: layout.pieces.map((piece) => ({ ...piece, isPart })) };
}

/** The attributes of the element that holds, or names, the pieces of `layout`. */
export function bodyAttributes({ attributes, pieces }: Layout): Attributes {
  const extents = pieces.flatMap(({ extent }) => extent ?? []);
  return {
    WholeExtent: extents.length > 0 ? spellExtent(unionOfExtents(extents)) : undefined,
    ...attributes,
  };
}

export function pieceElement(
  { attributes, fields, geometry, isPart }: Piece,
  target: Target,
): Element {
  const groups = [
    fieldGroup(fields, 'point', target, isPart),
    fieldGroup(fields, 'cell', target, isPart),
  ];
  return { tag: 'Piece', attributes, children: [...groups, ...geometry] };
}

/** The file at `path` that holds the pieces of `layout`, with the whole fields of the first. */
export function dataFile(
  kind: DataSetKind,
  layout: Layout,
  path: string,
  { target, storage }: Output,
): OutputFile {
  // Field data belongs to the file, so it can hold the ties of a lone piece only.
  const isAttribute = (field: Field): boolean =>
    holdsTies(field) && (layout.pieces.length > 1 || field.values.length <= LONGEST_ATTRIBUTE);
  const pieces = layout.pieces.map((piece) => {
    const ties = piece.fields.find(isAttribute);
    return { ...piece, attributes: { ...piece.attributes, [TIES_NAME]: ties && tiesText(ties) } };
  });
  const wholes = pieces[0].fields.filter((field) => !isAttribute(field));
  const fieldData = fieldGroup(wholes, 'whole', target);
  const body = {
    tag: DATA_SET_TAGS[kind],
    attributes: bodyAttributes(layout),
    children: [
      ...(fieldData.children?.length ? [fieldData] : []),
      ...pieces.map((piece) => pieceElement(piece, target)),
    ],
  };
  return { path, content: documentBytes(body, storage, layout.version) };
}
