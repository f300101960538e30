import { type DataSet, type PartitionListing, unstructuredMesh } from '@meshwright/dataset';
import type { ReadOptions, ReadResult, Store } from '@meshwright/io';
import { openSource } from '@meshwright/io/internal';
import { UnsupportedError } from '@meshwright/types';
import { blaming } from '../../model/blame.js';
import { FieldCollector } from '../../model/field-collector.js';
import { type FileWindow, listIn } from '../../model/file-window.js';
import { oneMesh } from '../../model/members.js';
import { type FieldChoice, listDomains, readListed } from '../../model/selection.js';
import { withStoredTies } from '../../model/stored-ties.js';
import { readAttributes, readFieldData } from './attributes.js';
import { Cursor } from './cursor.js';
import { readCurvilinearGrid, readRectilinearGrid, readUniformGrid } from './grids.js';
import { readHeader } from './header.js';
import { modernizeHexahedra, readPolyData, readUnstructuredGrid } from './meshes.js';

const GEOMETRY_READERS = new Map([
  ['STRUCTURED_POINTS', readUniformGrid],
  ['RECTILINEAR_GRID', readRectilinearGrid],
  ['STRUCTURED_GRID', readCurvilinearGrid],
  ['POLYDATA', readPolyData],
  ['UNSTRUCTURED_GRID', readUnstructuredGrid],
]);

/** The other things that VTK saves in this format. */
const OTHER_KINDS =
  /^(TABLE|TREE|MOLECULE|(UN)?DIRECTED_GRAPH|MULTI(BLOCK|PIECE)|\w+_AMR|HIERARCHICAL_BOX|PARTITIONED(_COLLECTION)?)$/;

function readGeometry(cursor: Cursor, fields: FieldCollector): DataSet {
  let hasFieldData = false;
  for (; cursor.accept('FIELD'); hasFieldData = true) readFieldData(cursor, fields);
  if (hasFieldData && cursor.nextWord() === cursor.file.size) {
    return unstructuredMesh({ points: [], shapes: [], offsets: [0], connectivity: [] });
  }
  cursor.expect('DATASET');
  const kind = cursor.keyword();
  const read = GEOMETRY_READERS.get(kind);
  if (read) return read(cursor, fields);
  const kinds = [...GEOMETRY_READERS.keys()].join(', ');
  if (!OTHER_KINDS.test(kind)) throw cursor.unexpected(`one of ${kinds}`);
  throw new UnsupportedError(cursor.locate(`Cannot read a ${kind} data set, only ${kinds}.`));
}

/** The data set in a legacy file, with the fields of `choice`. */
export function parseLegacy(file: FileWindow, choice: FieldChoice): DataSet {
  const [cursor, fields] = [new Cursor(file), new FieldCollector(file.name, choice)];
  const version = readHeader(cursor);
  const mesh = readGeometry(cursor, fields);
  readAttributes(cursor, fields, mesh);
  const data = mesh.with(fields.finish());
  if (version < 5.1) modernizeHexahedra(data);
  return blaming(cursor, 0, () => withStoredTies(data));
}

/** Lists the one partition of a legacy `.vtk` file, for a stream. */
export async function listLegacyVtk(
  store: Store,
  path: string,
  options: ReadOptions = {},
): Promise<PartitionListing> {
  return listIn(await openSource(store, path), (file) =>
    listDomains(file.name, options, (choice) => oneMesh([() => parseLegacy(file, choice)])),
  );
}

/**
 * Reads a legacy `.vtk` file of any version, ASCII or binary, as one partition.
 *
 * @example
 * const { data } = await readLegacyVtk(fileStore(), 'post.vtk', { fields: ['Pressure'] });
 */
export async function readLegacyVtk(
  store: Store,
  path: string,
  options: ReadOptions = {},
): Promise<ReadResult> {
  return readListed(await listLegacyVtk(store, path, options));
}
