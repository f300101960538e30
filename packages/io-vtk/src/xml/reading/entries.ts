import { DATA_SET_TAGS } from '../vocabulary.js';
import type { XmlElement } from './markup.js';
import { timeOfEntry } from './time-steps.js';
import type { XmlFile } from './xml-file.js';

/** A file that an index names. */
export interface Entry {
  readonly element: XmlElement;
  /** As the index spells it. */
  readonly path: string;
  /** The name of its block. */
  readonly name?: string;
  /** The element that makes it one of the pieces of a mesh. */
  readonly group?: XmlElement;
}

const PARALLEL_TYPES = Object.values(DATA_SET_TAGS).map((tag) => `P${tag}`);
/** The elements whose entries are the pieces of one block. */
const GROUP_TAGS = ['vtkMultiPieceDataSet', 'vtkPartitionedDataSet', 'Piece', 'Partitions'];
const BLOCK_TYPES = [
  'vtkMultiBlockDataSet',
  'vtkMultiPieceDataSet',
  'vtkPartitionedDataSet',
  'vtkPartitionedDataSetCollection',
];

/**
 * The kinds of index, each with the extensions of its files. An index may name those of the kinds
 * before its own, so no chain of them can loop.
 */
const RANKS = [
  { types: PARALLEL_TYPES, extension: /\.pvt[irspu]$/i },
  { types: BLOCK_TYPES, extension: /\.(vtmb?|vtpd|vtpc)$/i },
  { types: ['Collection'], extension: /\.pvd$/i },
];

/** How high an index of this type stands, from 0, or -1 if it is no index. */
export function rankOfType(type: string): number {
  return RANKS.findIndex(({ types }) => types.includes(type));
}

/** As {@link rankOfType}, going by a file's name. */
export function rankOfPath(path: string): number {
  return RANKS.findIndex(({ extension }) => extension.test(path));
}

/** The leaves of a tree of blocks, in order. One with no name has that of the block around it. */
function blockEntries(element: XmlElement, outer: XmlElement, outerName?: string): Entry[] {
  const name = element.attributes.get('name') || outerName;
  const path = element.attributes.get('file');
  if (path)
    return [{ element, path, name, group: GROUP_TAGS.includes(outer.tag) ? outer : undefined }];
  return element.children.flatMap((child) => blockEntries(child, element, name));
}

/** The files that the index `xml` names for the step at `time`. Entries with no file are empty. */
export function entriesOf(xml: XmlFile, time?: number): Entry[] {
  const { children } = xml.body;
  if (PARALLEL_TYPES.includes(xml.type)) {
    return children.flatMap((element) => {
      const path = element.tag === 'Piece' && element.attributes.get('Source');
      return path ? [{ element, path, group: xml.body }] : [];
    });
  }
  return children
    .filter((element) => (timeOfEntry(xml, element) ?? time) === time)
    .flatMap((element) =>
      blockEntries(element, xml.body, element.attributes.get('group') || undefined),
    );
}
