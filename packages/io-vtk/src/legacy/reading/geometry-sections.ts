import { type ArrayHandle, wrapArray } from '@meshwright/arrays';
import { Float64 } from '@meshwright/types';
import { blaming } from '../../model/blame.js';
import { asCoordinates } from '../../model/coordinates.js';
import type { FieldCollector } from '../../model/field-collector.js';
import { readNumbers } from './arrays.js';
import { readAsciiNumbers } from '../../model/ascii-numbers.js';
import { readFieldData } from './attributes.js';
import type { Cursor } from './cursor.js';
import { readNumberType } from './data-types.js';
import { readMetadata } from './metadata.js';

/** For each keyword that a kind of data set may have, the function that reads what follows it. */
type SectionReaders = Record<string, (cursor: Cursor, keyword: string) => unknown>;

/** The sections that a file has, by keyword. */
export interface Sections<R extends SectionReaders> {
  get<K extends keyof R & string>(keyword: K): ReturnType<R[K]> | undefined;
  /** As `get`, but a missing section is an error. */
  require<K extends keyof R & string>(keyword: K): ReturnType<R[K]>;
  /** Runs `build`, and reports data that does not fit together as a fault in that section. */
  blame<T>(keyword: keyof R & string, build: () => T): T;
}

/** Reads a data set's geometry sections, in any order, and the field data among them. */
export function readSections<R extends SectionReaders>(
  cursor: Cursor,
  fields: FieldCollector,
  readers: R,
): Sections<R> {
  const found = new Map<string, { value: unknown; start: number }>();
  for (;;) {
    const keyword = cursor.keyword();
    const { start } = cursor;
    if (['', 'POINT_DATA', 'CELL_DATA'].includes(keyword)) break;
    if (keyword === 'FIELD') {
      readFieldData(cursor, fields);
    } else if (found.has(keyword)) {
      throw cursor.error(`Expected one ${keyword} section, but found a second.`);
    } else if (Object.hasOwn(readers, keyword)) {
      found.set(keyword, { value: readers[keyword](cursor, keyword), start });
    } else {
      const left = Object.keys(readers).filter((each) => !found.has(each));
      throw cursor.unexpected(`${[...left, 'FIELD', 'POINT_DATA'].join(', ')} or CELL_DATA`);
    }
  }
  const end = (cursor.position = cursor.start);

  const get: Sections<R>['get'] = (keyword) => found.get(keyword)?.value as never;
  return {
    get,
    require(keyword) {
      const value = get(keyword);
      if (value === undefined) throw cursor.unexpected(keyword, end);
      return value;
    },
    blame: (keyword, build) => blaming(cursor, found.get(keyword)?.start ?? end, build),
  };
}

function readPositions(cursor: Cursor, keyword: string, width: number): ArrayHandle {
  const [count, type] = [cursor.count('points'), readNumberType(cursor)];
  const given: ArrayHandle = wrapArray(readNumbers(cursor, type, width * count, keyword), width);
  readMetadata(cursor, width);
  return asCoordinates(given);
}

/** Reads what follows `POINTS`. Integers become floats. */
export function readPoints(cursor: Cursor, keyword: string): ArrayHandle {
  return readPositions(cursor, keyword, 3);
}

/** Reads what follows `X_COORDINATES` and its kin. Integers become floats. */
export function readAxis(cursor: Cursor, keyword: string): ArrayHandle {
  return readPositions(cursor, keyword, 1);
}

/** Reads the three numbers after `ORIGIN` or `SPACING`, which are text in binary files too. */
export function readTriple(cursor: Cursor, keyword: string): number[] {
  return [...readAsciiNumbers(cursor, Float64, 3, keyword)];
}
