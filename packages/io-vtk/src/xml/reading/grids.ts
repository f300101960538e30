import { wrapArray } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import { curvilinearGrid, type DataSet, rectilinearGrid, uniformGrid } from '@meshwright/dataset';
import { blaming } from '../../model/blame.js';
import { asCoordinates } from '../../model/coordinates.js';
import { atExtent, type Extent, extentFrom } from '../../model/extent.js';
import { latticePoints } from '../../model/lattice.js';
import type { ArrayReader } from './arrays.js';
import type { XmlElement } from './markup.js';
import type { PieceGeometry } from './pieces.js';
import { readPoints } from './points.js';
import type { XmlFile } from './xml-file.js';

const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

function extentOf(xml: XmlFile, piece: XmlElement): Extent {
  const ends = xml.numbers(piece, 'Extent', 6) ?? xml.numbers(xml.body, 'WholeExtent', 6);
  if (!ends?.every(Number.isSafeInteger)) throw xml.wrong(piece, 'Extent', '6 whole numbers');
  return extentFrom(ends);
}

type GridReader = (
  reader: ArrayReader,
  piece: XmlElement,
  extent: Extent,
) => DataSet | Promise<DataSet>;

function gridPiece(read: GridReader): PieceGeometry {
  return (reader, piece) => {
    const extent = extentOf(reader.xml, piece);
    const { pointCount, cellCount } = blaming(reader.xml, piece.start, () =>
      structuredCells(extent.dimensions),
    );
    // An extent that is empty along one axis may still be huge along the others.
    const held = pointCount > 0 ? extent : { first: [0, 0, 0], dimensions: [0, 0, 0] };
    const [own, whole] = [
      piece.attributes.get('Extent'),
      reader.xml.body.attributes.get('WholeExtent'),
    ].map((text) => text?.match(/\S+/g)?.join());
    const isPiece = !!own && !!whole && own !== whole;
    return {
      pointCount,
      cellCount,
      read: async () => atExtent(await read(reader, piece, held), held, isPiece),
    };
  };
}

/** An image is a uniform grid, unless its `Direction` turns it off the axes. */
export const imagePiece = gridPiece(({ xml }, piece, { first, dimensions }) => {
  const spacing = xml.numbers(xml.body, 'Spacing', 3) ?? [1, 1, 1];
  const direction = xml.numbers(xml.body, 'Direction', 9) ?? IDENTITY;
  const origin = xml.numbers(xml.body, 'Origin', 3) ?? [0, 0, 0];
  const steps = spacing.map((size, axis) => [0, 1, 2].map((c) => size * direction[3 * c + axis]));
  if (direction.some((entry, at) => entry !== 0 && IDENTITY[at] === 0)) {
    const points = blaming(xml, piece.start, () =>
      latticePoints({ origin, steps }, { first, dimensions }),
    );
    return curvilinearGrid({ dimensions, points });
  }
  const along = steps.map((step, axis) => step[axis]);
  return uniformGrid({
    dimensions,
    origin: origin.map((at, a) => at + first[a] * along[a]),
    spacing: along,
  });
});

export const rectilinearPiece = gridPiece(async (reader, piece, { dimensions }) => {
  if (dimensions.includes(0)) return rectilinearGrid({ axes: [[], [], []] });
  const coordinates = reader.xml.require(piece, 'Coordinates');
  const arrays = reader.arraysIn(coordinates);
  if (arrays.length < 3) {
    throw reader.xml.error(
      `Expected 3 arrays in <Coordinates>, but found ${arrays.length}.`,
      coordinates.start,
    );
  }
  const axes = [];
  for (const [a, count] of dimensions.entries()) {
    const request = { element: arrays[a], what: `the ${'xyz'[a]} coordinates`, count };
    axes.push(asCoordinates(wrapArray(await reader.numbers(request))));
  }
  return rectilinearGrid({ axes });
});

export const curvilinearPiece = gridPiece(async (reader, piece, { dimensions }) => {
  const points = await readPoints(reader, piece, dimensions[0] * dimensions[1] * dimensions[2]);
  return curvilinearGrid({ dimensions, points });
});
