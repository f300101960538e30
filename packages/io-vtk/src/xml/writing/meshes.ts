import { viewArray, wrapArray } from '@meshwright/arrays';
import { countShapes, type ExplicitCells, Shape, toExplicitCells } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { POLY_KINDS } from '../../model/poly-data.js';
import { packPolyhedra } from '../../model/polyhedra.js';
import type { Target } from '../../model/target.js';
import { type PolyList, toPolyData } from '../../model/to-poly-data.js';
import { POLY_TAGS } from '../vocabulary.js';
import { dataArray } from './data-elements.js';
import type { Element } from './elements.js';
import { inOneType, type Layout } from './layout.js';

/** The `Points` element of each partition. */
export function pointElements(partitions: readonly DataSet[]): Element[] {
  const all = inOneType(partitions.map(({ points }) => points));
  return all.map((points) => ({ tag: 'Points', children: [dataArray('Points', points)] }));
}

/** The arrays of a list of cells. A file gives only where each cell ends. */
function cellArrays({ connectivity, offsets }: PolyList): Element[] {
  return [dataArray('connectivity', connectivity), dataArray('offsets', viewArray(offsets, 1))];
}

function faceArrays({ shapes, faces }: ExplicitCells): Element[] {
  if (!faces) return [];
  const { streams, ends } = packPolyhedra(shapes.toTypedArray(), faces);
  return [dataArray('faces', wrapArray(streams)), dataArray('faceoffsets', wrapArray(ends))];
}

/** Any partitions as an unstructured grid. */
export function unstructuredLayout(partitions: readonly DataSet[]): Layout {
  const points = pointElements(partitions);
  const pieces = partitions.map((data, p) => {
    const cells = toExplicitCells(data.cells);
    const children = [...cellArrays(cells), dataArray('types', cells.shapes), ...faceArrays(cells)];
    return {
      data,
      attributes: { NumberOfPoints: data.pointCount, NumberOfCells: data.cellCount },
      geometry: [points[p], { tag: 'Cells', children }],
      fields: data.fields,
    };
  });
  // VTK renumbers the points of these cells in files of older versions, which more programs read.
  const isNew = partitions
    .map(({ cells }) => countShapes(cells))
    .some((shapes) => shapes.has(Shape.lagrangeHexahedron) || shapes.has(Shape.bezierHexahedron));
  return { pieces, version: isNew ? '2.2' : undefined };
}

/** Partitions with no 3-D cells as poly data: vertices, then lines, polygons and strips. */
export function polyDataLayout(partitions: readonly DataSet[], target: Target): Layout {
  const points = pointElements(partitions);
  const pieces = partitions.map((data, p) => {
    const { lists, fields } = toPolyData(data, target);
    const attributes: Record<string, number> = { NumberOfPoints: data.pointCount };
    const geometry = [points[p]];
    for (const kind of POLY_KINDS) {
      const [tag, list] = [POLY_TAGS[kind], lists[kind]];
      attributes[`NumberOf${tag}`] = list ? list.offsets.length - 1 : 0;
      if (list) geometry.push({ tag, children: cellArrays(list) });
    }
    return { data, attributes, geometry, fields };
  });
  return { pieces };
}
