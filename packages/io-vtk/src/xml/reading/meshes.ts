import { DataSet } from '@meshwright/dataset';
import { blaming } from '../../model/blame.js';
import { type CellList, checkedCells, emptyCellList, toShapes } from '../../model/cell-list.js';
import { hasCurvedHexahedra, swapHexahedronEdges } from '../../model/hexahedron-order.js';
import { POLY_KINDS, polyDataCells, type PolyKind } from '../../model/poly-data.js';
import { POLY_TAGS } from '../vocabulary.js';
import { CellArrays } from './cell-arrays.js';
import { readFaces } from './faces.js';
import type { PieceGeometry } from './pieces.js';
import { readPoints } from './points.js';
import type { XmlFile } from './xml-file.js';

/** Whether `xml` is older than version 2.1. A file that gives none counts as the oldest. */
function isOld(xml: XmlFile): boolean {
  const [major, minor = 0] = (xml.root.attributes.get('version') ?? '0').split('.').map(Number);
  return major < 2 || (major === 2 && minor < 1);
}

async function readShapes(arrays: CellArrays, count: number): Promise<Uint8Array> {
  const { reader } = arrays;
  const request = arrays.request('types', count);
  if (reader.typeOf(request.element) === 'UInt8')
    return (await reader.numbers(request)) as Uint8Array;
  return toShapes((await reader.ids(request)).array, (problem) => arrays.error(problem));
}

export const unstructuredPiece: PieceGeometry = (reader, piece) => {
  const { xml } = reader;
  const [pointCount, cellCount] = [
    xml.count(piece, 'NumberOfPoints'),
    xml.count(piece, 'NumberOfCells'),
  ];
  return {
    pointCount,
    cellCount,
    async read(fields) {
      const points = await readPoints(reader, piece, pointCount);
      if (cellCount === 0) {
        return new DataSet({
          points,
          cells: checkedCells(Uint8Array.of(), emptyCellList(), pointCount),
        });
      }
      const arrays = new CellArrays(reader, xml.require(piece, 'Cells'));
      const list = await arrays.list('offsets', 'connectivity', cellCount, pointCount);
      const shapes = await readShapes(arrays, cellCount);
      const faces = await readFaces(arrays, shapes);
      if (isOld(xml) && hasCurvedHexahedra(shapes))
        swapHexahedronEdges(shapes, list.offsets.array, list.connectivity.array, fields);
      const cells = blaming(xml, arrays.group.start, () =>
        checkedCells(shapes, { ...list, faces }, pointCount),
      );
      return new DataSet({ points, cells });
    },
  };
};

export const polyDataPiece: PieceGeometry = (reader, piece) => {
  const { xml } = reader;
  const pointCount = xml.count(piece, 'NumberOfPoints');
  const counts = POLY_KINDS.map((kind) => xml.count(piece, `NumberOf${POLY_TAGS[kind]}`, 0));
  return {
    pointCount,
    cellCount: counts.reduce((sum, count) => sum + count),
    async read() {
      const points = await readPoints(reader, piece, pointCount);
      const lists: Partial<Record<PolyKind, CellList>> = {};
      for (const [k, kind] of POLY_KINDS.entries()) {
        if (counts[k] === 0) continue;
        const arrays = new CellArrays(reader, xml.require(piece, POLY_TAGS[kind]));
        lists[kind] = await arrays.list('offsets', 'connectivity', counts[k], pointCount);
      }
      return new DataSet({
        points,
        cells: blaming(xml, piece.start, () => polyDataCells(lists, pointCount)),
      });
    },
  };
};
