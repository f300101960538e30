import { wrapArray } from '@meshwright/arrays';
import type { Association, FieldDetails, Role } from '@meshwright/dataset';
import { LimitError } from '@meshwright/types';
import { blaming } from '../../model/blame.js';
import {
  type FieldCollector,
  type FieldContent,
  GEOMETRY_ARRAY_NAMES,
  MOST_COMPONENTS,
} from '../../model/field-collector.js';
import { textValues } from '../../model/strings.js';
import { BITS_ATTRIBUTE, ROLE_ATTRIBUTES } from '../vocabulary.js';
import type { ArrayReader } from './arrays.js';
import { unescapeXml, type XmlElement } from './markup.js';
import type { XmlFile } from './xml-file.js';

/** The number of components of an array. As in VTK, 0 means 1. */
export function widthOf(xml: XmlFile, array: XmlElement): number {
  const width = xml.count(array, 'NumberOfComponents', 1) || 1;
  if (width <= MOST_COMPONENTS) return width;
  const message = `Expected at most ${MOST_COMPONENTS} components, but found ${width}.`;
  throw new LimitError(xml.locate(message, array.start));
}

/** The role that `group`, such as a `PointData`, gives to the array called `name`. */
export function roleIn(group: XmlElement | undefined, name: string): Role | undefined {
  return [...ROLE_ATTRIBUTES].find(
    ([, attribute]) => group?.attributes.get(attribute) === name,
  )?.[0];
}

function detailsOf(
  xml: XmlFile,
  { attributes, children }: XmlElement,
  width: number,
): FieldDetails {
  const isNamed = [...attributes.keys()].some((key) => key.startsWith('ComponentName'));
  const nameOf = (c: number): string => attributes.get(`ComponentName${c}`) || String(c);
  const label = children.find((child) => child.attributes.get('name') === 'UNITS_LABEL');
  const units = unescapeXml(
    label?.text.map(({ start, end }) => xml.window.text(start, end)).join('') ?? '',
  ).trim();
  return {
    ...(isNamed && { componentNames: Array.from({ length: width }, (_, c) => nameOf(c)) }),
    ...(units && { units }),
  };
}

async function readContent(
  reader: ArrayReader,
  element: XmlElement,
  what: string,
  length?: number,
): Promise<FieldContent> {
  const { xml } = reader;
  const [width, type] = [widthOf(xml, element), reader.typeOf(element)];
  const request = { element, what, count: length && length * width };
  const found = await (type === 'String' ? reader.strings(request) : reader.numbers(request));
  const content = blaming(xml, element.start, () =>
    Array.isArray(found) ? textValues(found, width) : { values: wrapArray(found, width) },
  );
  const bits = type === 'Bit' || element.attributes.has(BITS_ATTRIBUTE);
  return { ...content, ...(bits && { bits }), ...detailsOf(xml, element, width) };
}

/** The name of an array. Those that shape curved cells get the names by which they are looked for. */
function nameOf(xml: XmlFile, group: XmlElement, array: XmlElement): string {
  const given = array.attributes.get('Name') || 'unnamed';
  const name = GEOMETRY_ARRAY_NAMES.find((each) => group.attributes.get(each) === given) ?? given;
  if (name !== given)
    xml.warn(`The array ${JSON.stringify(given)} is read as ${name}, after its role.`);
  return name;
}

/** Reads the arrays of a `PointData` or `CellData`, of `length` values each, or of a `FieldData`. */
export async function readFields(
  reader: ArrayReader,
  fields: FieldCollector,
  group: XmlElement | undefined,
  association: Association,
  length?: number,
): Promise<void> {
  if (!group) return;
  const { xml } = reader;
  for (const array of reader.arraysIn(group)) {
    const name = nameOf(xml, group, array);
    const slot = fields.announce(name, association, roleIn(group, name));
    if (!slot.isWanted) continue;
    const isCounted = length === undefined && array.attributes.has('NumberOfTuples');
    const tuples = isCounted ? xml.count(array, 'NumberOfTuples') : length;
    const what = `the ${association} field ${JSON.stringify(name)}`;
    fields.add(slot, await readContent(reader, array, what, tuples));
  }
}
