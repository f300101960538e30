import { allocateArray, type ArrayHandle, wrapArray } from '@meshwright/arrays';
import { Vec3f } from '@meshwright/types';
import { asCoordinates } from '../../model/coordinates.js';
import type { ArrayReader } from './arrays.js';
import { widthOf } from './fields.js';
import type { XmlElement } from './markup.js';
import { childOf } from './xml-file.js';

/** Reads the `count` points that `piece` lists. */
export async function readPoints(
  reader: ArrayReader,
  piece: XmlElement,
  count: number,
): Promise<ArrayHandle> {
  const { xml } = reader;
  const element = reader.arraysIn(childOf(piece, 'Points')).at(0);
  if (count === 0 && !element?.attributes.has('NumberOfComponents')) return allocateArray(Vec3f, 0);
  if (!element)
    throw xml.error(
      `Expected <Points> with an array of ${count} points, but there is none.`,
      piece.start,
    );
  const width = widthOf(xml, element);
  if (width !== 2 && width !== 3) throw xml.wrong(element, 'NumberOfComponents', '3');
  const numbers = await reader.numbers({ element, what: 'the points', count: width * count });
  return asCoordinates(wrapArray(numbers, width));
}
