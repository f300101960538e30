import { wrapArray } from '@meshwright/arrays';
import { countShapes, type ExplicitCells, Shape, toExplicitCells } from '@meshwright/cells';
import { mergePartitions } from '@meshwright/dataset';
import type { FormatWriter } from '@meshwright/io';
import { packPolyhedra } from '../model/polyhedra.js';
import { cellArrays, dataArray, pointSetElement } from './data-elements.js';
import { documentBytes } from './document.js';
import type { Element } from './elements.js';

function faceArrays({ shapes, faces }: ExplicitCells): Element[] {
  if (!faces) return [];
  const { streams, ends } = packPolyhedra(shapes.toTypedArray(), faces);
  return [dataArray('faces', wrapArray(streams)), dataArray('faceoffsets', wrapArray(ends))];
}

/**
 * Writes any data set as a VTK XML unstructured grid. Partitions are appended.
 *
 * @example
 * await fileStore().write(writeVtu(mesh, 'mesh.vtu', { ascii: true }));
 */
export const writeVtu: FormatWriter = (input, path, options) => {
  const data = mergePartitions(input);
  const cells = toExplicitCells(data.cells);
  const children = [...cellArrays(cells), dataArray('types', cells.shapes), ...faceArrays(cells)];
  const parts = {
    tag: 'UnstructuredGrid',
    cellCounts: { NumberOfCells: data.cellCount },
    cellElements: [{ tag: 'Cells', children }],
    fields: data.fields,
  };
  // VTK renumbers the points of these cells in files of older versions, which more programs read.
  const shapes = countShapes(data.cells);
  const isNew = shapes.has(Shape.lagrangeHexahedron) || shapes.has(Shape.bezierHexahedron);
  const element = pointSetElement(data, parts, path);
  return [{ path, content: documentBytes(element, options, isNew ? '2.2' : undefined) }];
};
