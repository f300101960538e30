import type { ArrayHandle } from '@meshwright/arrays';
import { encodeText, type WriteOptions } from '@meshwright/io';
import { HOST_IS_LITTLE_ENDIAN } from '../model/byte-order.js';
import { type Attributes, type Element, escapeXml, openTag } from './elements.js';
import {
  asciiText,
  base64Text,
  byteLengthOf,
  hasNegativeInfinity,
  HEADER_BYTES,
  rawBytes,
} from './encodings.js';

/** Decides where the numbers of a `DataArray` go: gives its attributes, and any text inside it. */
type Placer = (values: ArrayHandle) => { attributes: Attributes; text?: Iterable<string> };

/** VTK 9.1 reads the text `-inf` as positive, so an array that holds it is written in base64. */
const placeInline: Placer = (values) =>
  hasNegativeInfinity(values)
    ? { attributes: { format: 'binary' }, text: base64Text(values) }
    : { attributes: { format: 'ascii' }, text: asciiText(values) };

function appendingTo(appended: ArrayHandle[]): Placer {
  let end = 0;
  return (values) => {
    const offset = end;
    appended.push(values);
    end += HEADER_BYTES + byteLengthOf(values);
    return { attributes: { format: 'appended', offset } };
  };
}

function* elementText(element: Element, place: Placer, indent: string): Iterable<string> {
  const { tag, children = [], text, values } = element;
  const placed = values && place(values);
  yield indent + openTag(tag, { ...element.attributes, ...placed?.attributes });
  if (text !== undefined) {
    yield `>${escapeXml(text)}</${tag}>\n`;
  } else if (children.length === 0 && !placed?.text) {
    yield '/>\n';
  } else {
    yield '>\n';
    yield* placed?.text ?? [];
    for (const child of children) yield* elementText(child, place, `${indent}  `);
    yield `${indent}</${tag}>\n`;
  }
}

/** The bytes of the VTK XML file that holds the element `dataSet`, in pieces. */
export function* documentBytes(
  dataSet: Element,
  { ascii }: WriteOptions,
  version = '1.0',
): Iterable<Uint8Array> {
  const root = openTag('VTKFile', {
    type: dataSet.tag,
    version,
    byte_order: HOST_IS_LITTLE_ENDIAN ? 'LittleEndian' : 'BigEndian',
    header_type: `UInt${8 * HEADER_BYTES}`,
  });
  const appended: ArrayHandle[] = [];
  yield* encodeText([`<?xml version="1.0"?>\n${root}>\n`]);
  yield* encodeText(elementText(dataSet, ascii ? placeInline : appendingTo(appended), '  '));
  if (appended.length > 0) {
    yield* encodeText(['  <AppendedData encoding="raw">\n   _']);
    for (const values of appended) yield* rawBytes(values);
    yield* encodeText(['\n  </AppendedData>\n']);
  }
  yield* encodeText(['</VTKFile>\n']);
}
