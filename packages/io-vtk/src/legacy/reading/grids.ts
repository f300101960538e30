import { allocateTypedArray, wrapArray } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import { curvilinearGrid, type DataSet, rectilinearGrid, uniformGrid } from '@meshwright/dataset';
import { DataError, Int32, UInt8 } from '@meshwright/types';
import { atExtent, type Extent, extentFrom } from '../../model/extent.js';
import type { FieldCollector } from '../../model/field-collector.js';
import { GHOST_ARRAY_NAME, HIDDEN_POINT } from '../../model/ghosts.js';
import { readNumbers } from './arrays.js';
import { readAsciiNumbers } from '../../model/ascii-numbers.js';
import type { Cursor } from './cursor.js';
import { readNumberType } from './data-types.js';
import {
  readAxis,
  readPoints,
  readSections,
  readTriple,
  type Sections,
} from './geometry-sections.js';

const EXTENT_READERS = {
  DIMENSIONS(cursor: Cursor): Extent {
    const dimensions = [...'xyz'].map((axis) => cursor.count(`points along ${axis}`));
    return { first: [0, 0, 0], dimensions };
  },
  EXTENT(cursor: Cursor, keyword: string): Extent {
    return extentFrom([...readAsciiNumbers(cursor, Int32, 6, keyword)]);
  },
};

function extentOf(sections: Sections<typeof EXTENT_READERS>): Extent & { pointCount: number } {
  const keyword = sections.get('EXTENT') ? 'EXTENT' : 'DIMENSIONS';
  const extent = sections.require(keyword);
  const { pointCount } = sections.blame(keyword, () => structuredCells(extent.dimensions));
  return { ...extent, pointCount };
}

function checkLength(what: string, expected: number, found: number): void {
  if (found === expected) return;
  throw new DataError(
    `Expected ${expected} ${what} for the grid's dimensions, but found ${found}.`,
  );
}

/** Reads the geometry of `STRUCTURED_POINTS`. */
export function readUniformGrid(cursor: Cursor, fields: FieldCollector): DataSet {
  const sections = readSections(cursor, fields, {
    ...EXTENT_READERS,
    ORIGIN: readTriple,
    SPACING: readTriple,
    ASPECT_RATIO: readTriple,
  });
  const { first, dimensions } = extentOf(sections);
  const spacing = sections.get('SPACING') ?? sections.get('ASPECT_RATIO') ?? [1, 1, 1];
  const origin = (sections.get('ORIGIN') ?? [0, 0, 0]).map((at, a) => at + first[a] * spacing[a]);
  return atExtent(uniformGrid({ dimensions, origin, spacing }), { first, dimensions });
}

/** Reads the geometry of a `RECTILINEAR_GRID`. */
export function readRectilinearGrid(cursor: Cursor, fields: FieldCollector): DataSet {
  const sections = readSections(cursor, fields, {
    ...EXTENT_READERS,
    X_COORDINATES: readAxis,
    Y_COORDINATES: readAxis,
    Z_COORDINATES: readAxis,
  });
  const { first, dimensions, pointCount } = extentOf(sections);
  if (pointCount === 0) return rectilinearGrid({ axes: [[], [], []] });
  const axes = (['X_COORDINATES', 'Y_COORDINATES', 'Z_COORDINATES'] as const).map((keyword, a) => {
    const axis = sections.require(keyword);
    sections.blame(keyword, () => checkLength(keyword, dimensions[a], axis.length));
    return axis;
  });
  return atExtent(rectilinearGrid({ axes }), { first, dimensions });
}

/** Reads the visibility of each point, which older versions list, as a ghost array. */
function readBlanking(cursor: Cursor, keyword: string): Uint8Array {
  const [count, type] = [cursor.count('points'), readNumberType(cursor)];
  const visible = readNumbers(cursor, type, count, keyword);
  const ghosts = allocateTypedArray(UInt8, count);
  for (let point = 0; point < count; point++) ghosts[point] = visible[point] ? 0 : HIDDEN_POINT;
  return ghosts;
}

/** Reads the geometry of a `STRUCTURED_GRID`. */
export function readCurvilinearGrid(cursor: Cursor, fields: FieldCollector): DataSet {
  const sections = readSections(cursor, fields, {
    ...EXTENT_READERS,
    POINTS: readPoints,
    BLANKING: readBlanking,
  });
  const { first, dimensions, pointCount } = extentOf(sections);
  const points = sections.require('POINTS');
  sections.blame('POINTS', () => checkLength('points', pointCount, points.length));
  const ghosts = sections.get('BLANKING');
  if (ghosts) {
    sections.blame('BLANKING', () => checkLength('values', pointCount, ghosts.length));
    fields.add(fields.announce(GHOST_ARRAY_NAME, 'point'), { values: wrapArray(ghosts) });
  }
  return atExtent(curvilinearGrid({ dimensions, points }), { first, dimensions });
}
