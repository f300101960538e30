import { wrapArray } from '@meshwright/arrays';
import type { Association, DataSet, Role } from '@meshwright/dataset';
import { LimitError } from '@meshwright/types';
import { type FieldCollector, MOST_COMPONENTS } from '../../model/field-collector.js';
import { textValues } from '../../model/strings.js';
import { readColors, readNumbers, readTexts, skipNumbers } from './arrays.js';
import type { Cursor } from './cursor.js';
import { type DataType, readDataType } from './data-types.js';
import { readMetadata } from './metadata.js';

/** The points or cells that the arrays which follow belong to. */
interface Section {
  readonly association: Association;
  readonly length: number;
}

/** What is declared before an array's values. */
interface Declaration extends Section {
  readonly name: string;
  readonly type: DataType | 'colors';
  readonly width: number;
  readonly role?: Role;
}

/** The attributes that are declared by a name and a type alone. */
const PLAIN_ATTRIBUTES = new Map<string, Pick<Declaration, 'width' | 'role'>>([
  ['VECTORS', { width: 3, role: 'vectors' }],
  ['NORMALS', { width: 3, role: 'normals' }],
  ['TENSORS', { width: 9, role: 'tensors' }],
  ['TENSORS6', { width: 6, role: 'tensors' }],
  ['GLOBAL_IDS', { width: 1, role: 'global-ids' }],
  ['PEDIGREE_IDS', { width: 1, role: 'pedigree-ids' }],
  ['EDGE_FLAGS', { width: 1 }],
]);

/** An array of field data whose name begins with `#`, and which is therefore not a comment. */
const HASH_NAMED_ARRAY = /^#\S*\s+\d+\s+\d+\s+\w+$/;

function readWidth(cursor: Cursor): number {
  const width = cursor.count('components');
  if (width === 0) throw cursor.unexpected('at least 1 component');
  if (width <= MOST_COMPONENTS) return width;
  throw new LimitError(
    cursor.locate(`Expected at most ${MOST_COMPONENTS} components, but found ${width}.`),
  );
}

function readValues(cursor: Cursor, fields: FieldCollector, declared: Declaration): void {
  const { name, association, type, width, length, role } = declared;
  const [count, what] = [width * length, `the ${association} field ${JSON.stringify(name)}`];
  const slot = fields.announce(name, association, role);
  if (type !== 'colors' && !type.scalar) {
    const content = textValues(readTexts(cursor, type.name, count, what), width);
    fields.add(slot, { ...content, ...readMetadata(cursor, width) });
    if (type.name === 'variant' && slot.isWanted) {
      cursor.warn(`A field has one type, so the variants of ${what} are read as strings.`);
    }
    return;
  }
  if (type !== 'colors' && !slot.isWanted) {
    skipNumbers(cursor, type, count, what);
    readMetadata(cursor, width);
    return;
  }
  const numbers =
    type === 'colors' ? readColors(cursor, count, what) : readNumbers(cursor, type, count, what);
  const bits = type !== 'colors' && type.name === 'bit' && { bits: true };
  fields.add(slot, { values: wrapArray(numbers, width), ...bits, ...readMetadata(cursor, width) });
}

/** Reads what follows `FIELD`: arrays of the whole data set, unless they are in a `section`. */
export function readFieldData(cursor: Cursor, fields: FieldCollector, section?: Section): void {
  cursor.name('the field data');
  for (let left = cursor.count('arrays'); left > 0; left--) {
    cursor.skipSpace();
    while (cursor.continuesWith(/^#/) && !cursor.continuesWith(HASH_NAMED_ARRAY)) {
      cursor.skipLine();
      cursor.skipSpace();
    }
    if (cursor.acceptLine(/^NULL_ARRAY$/)) continue;
    const name = cursor.name('an array');
    const [width, length, type] = [readWidth(cursor), cursor.count('tuples'), readDataType(cursor)];
    const fits = length === section?.length;
    if (section && !fits) {
      cursor.warn(
        `The array ${JSON.stringify(name)} has ${length} values for ${section.length} ${section.association}s, so it is read as a field of the whole data set.`,
      );
    }
    const association = fits ? section.association : 'whole';
    readValues(cursor, fields, { name, association, type, width, length });
  }
}

/** Reads what follows the `keyword` of an attribute, up to its values. */
function readDeclaration(cursor: Cursor, keyword: string): Omit<Declaration, keyof Section> {
  const readName = (): string => cursor.name(`the ${keyword}`);
  const plain = PLAIN_ATTRIBUTES.get(keyword);
  if (plain) return { name: readName(), type: readDataType(cursor), ...plain };
  switch (keyword) {
    case 'SCALARS': {
      const [name, type] = [readName(), readDataType(cursor)];
      const width = cursor.continuesWith(/^\d/) ? readWidth(cursor) : 1;
      if (cursor.accept('LOOKUP_TABLE')) cursor.name('a lookup table');
      return { name, type, width, role: 'scalars' };
    }
    case 'COLOR_SCALARS':
      return { name: readName(), width: readWidth(cursor), type: 'colors', role: 'scalars' };
    case 'TEXTURE_COORDINATES': {
      const [name, width, type] = [readName(), readWidth(cursor), readDataType(cursor)];
      return { name, width, type, role: 'texture-coordinates' };
    }
    default:
      throw cursor.unexpected('a keyword such as SCALARS, VECTORS, FIELD or CELL_DATA');
  }
}

function skipLookupTable(cursor: Cursor): void {
  const what = `the lookup table ${JSON.stringify(cursor.name('a lookup table'))}`;
  readColors(cursor, 4 * cursor.count('colours'), what);
  cursor.warn(`A data set has no colour maps, so ${what} is left out.`);
}

function readSection(cursor: Cursor, association: 'point' | 'cell', length: number): Section {
  if (cursor.count(`${association}s`) === length) return { association, length };
  throw cursor.unexpected(`the number of ${association}s, which is ${length}`);
}

/** Reads the `POINT_DATA` and `CELL_DATA` sections of `mesh`, to the end of the file. */
export function readAttributes(cursor: Cursor, fields: FieldCollector, mesh: DataSet): void {
  let section: Section | undefined;
  for (let keyword = cursor.keyword(); keyword; keyword = cursor.keyword()) {
    if (keyword === 'POINT_DATA') section = readSection(cursor, 'point', mesh.pointCount);
    else if (keyword === 'CELL_DATA') section = readSection(cursor, 'cell', mesh.cellCount);
    else if (keyword === 'FIELD') readFieldData(cursor, fields, section);
    else if (keyword === 'LOOKUP_TABLE') skipLookupTable(cursor);
    else if (!section) throw cursor.unexpected('POINT_DATA or CELL_DATA');
    else readValues(cursor, fields, { ...section, ...readDeclaration(cursor, keyword) });
  }
}
