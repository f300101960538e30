import { mergePartitions } from '@meshwright/dataset';
import type { FormatWriter } from '@meshwright/io';
import { POLY_KINDS, type PolyKind } from '../model/poly-data.js';
import { toPolyData } from '../model/to-poly-data.js';
import { cellArrays, pointSetElement } from './data-elements.js';
import { documentBytes } from './document.js';
import type { Element } from './elements.js';

const TAGS: Record<PolyKind, string> = {
  vertices: 'Verts',
  lines: 'Lines',
  polygons: 'Polys',
  strips: 'Strips',
};

/**
 * Writes a data set with no 3-D cells as VTK XML poly data. Partitions are appended, and cells are
 * put in poly data's order: vertices, lines, polygons, strips.
 *
 * @example
 * await fileStore().write(writeVtp(surface, 'surface.vtp', {}));
 */
export const writeVtp: FormatWriter = (input, path, options) => {
  const data = mergePartitions(input);
  const { lists, fields } = toPolyData(data, path);
  const cellCounts: Record<string, number> = {};
  const cellElements: Element[] = [];
  for (const kind of POLY_KINDS) {
    const [tag, list] = [TAGS[kind], lists[kind]];
    cellCounts[`NumberOf${tag}`] = list ? list.offsets.length - 1 : 0;
    if (list) cellElements.push({ tag, children: cellArrays(list) });
  }
  const element = pointSetElement(
    data,
    { tag: 'PolyData', cellCounts, cellElements, fields },
    path,
  );
  return [{ path, content: documentBytes(element, options) }];
};
