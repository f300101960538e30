import type { DataSet, Field } from '@meshwright/dataset';
import { blaming } from '../../model/blame.js';
import { FieldCollector } from '../../model/field-collector.js';
import { type Members, oneMesh } from '../../model/members.js';
import type { FieldChoice } from '../../model/selection.js';
import { TIES_NAME, withStoredTies } from '../../model/stored-ties.js';
import { DATA_SET_TAGS } from '../vocabulary.js';
import type { ArrayReader } from './arrays.js';
import { readFields } from './fields.js';
import { curvilinearPiece, imagePiece, rectilinearPiece } from './grids.js';
import type { XmlElement } from './markup.js';
import { polyDataPiece, unstructuredPiece } from './meshes.js';
import { asStored } from './stored-whole.js';
import { childOf } from './xml-file.js';

/** Sizes up a `Piece` of one kind of data set, and says how to read its points and cells. */
export type PieceGeometry = (
  reader: ArrayReader,
  piece: XmlElement,
) => {
  readonly pointCount: number;
  readonly cellCount: number;
  readonly read: (fields: readonly Field[]) => DataSet | Promise<DataSet>;
};

const GEOMETRIES = new Map<string, PieceGeometry>([
  [DATA_SET_TAGS.vti, imagePiece],
  [DATA_SET_TAGS.vtr, rectilinearPiece],
  [DATA_SET_TAGS.vts, curvilinearPiece],
  [DATA_SET_TAGS.vtp, polyDataPiece],
  [DATA_SET_TAGS.vtu, unstructuredPiece],
]);

/** The arrays of the `FieldData` in `parent`, and what they say about time. */
export async function readFieldData(
  reader: ArrayReader,
  parent: XmlElement,
  choice: FieldChoice,
): Promise<ReturnType<FieldCollector['finish']>> {
  const fields = new FieldCollector(reader.xml.window.name, choice);
  await readFields(reader, fields, childOf(parent, 'FieldData'), 'whole');
  return fields.finish();
}

/** The pieces of a file that holds its data itself, or `undefined` if it is of another kind. */
export async function piecesOf(
  reader: ArrayReader,
  choice: FieldChoice,
): Promise<Members | undefined> {
  const { xml } = reader;
  const geometry = GEOMETRIES.get(xml.type);
  if (!geometry) return undefined;
  const shared = await readFieldData(reader, xml.body, choice);
  const pieces = xml.body.children.filter(({ tag }) => tag === 'Piece');
  // As in VTK, a grid may stand for its only piece.
  if (pieces.length === 0 && xml.body.attributes.has('WholeExtent')) pieces.push(xml.body);

  const domains = pieces.map((piece) => async () => {
    const { pointCount, cellCount, read } = geometry(reader, piece);
    const collector = new FieldCollector(xml.window.name, choice);
    await readFields(reader, collector, childOf(piece, 'PointData'), 'point', pointCount);
    await readFields(reader, collector, childOf(piece, 'CellData'), 'cell', cellCount);
    if (piece !== xml.body)
      await readFields(reader, collector, childOf(piece, 'FieldData'), 'whole');
    const { fields, metadata } = collector.finish();
    const data = (await read(fields)).with({
      fields: [...fields, ...shared.fields],
      metadata: { ...metadata, ...shared.metadata },
    });
    return blaming(xml, piece.start, () =>
      withStoredTies(data, piece.attributes.get(TIES_NAME), choice.hasLevels),
    );
  });
  const parts = domains.map((domain) => oneMesh([domain]));
  const { time, cycle } = shared.metadata;
  const mesh = asStored(xml, pieces, parts, oneMesh(domains));
  return { ...mesh, time: mesh.time ?? time, cycle: mesh.cycle ?? cycle };
}
