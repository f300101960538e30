import type { FieldDetails } from '@meshwright/dataset';
import type { Cursor } from './cursor.js';

function readComponentNames(cursor: Cursor, width: number): string[] {
  return Array.from({ length: width }, (_, component) => {
    if (cursor.remaining === 0) {
      throw cursor.unexpected(`component name ${component + 1} of ${width}`, cursor.position);
    }
    // A component with no name is a blank line.
    return cursor.unescape(cursor.line()) || String(component);
  });
}

/** Reads `count` information keys. Nearly all are caches of VTK's own, such as ranges. */
function readInformation(cursor: Cursor, count: number): Map<string, string> {
  const entries = new Map<string, string>();
  for (let entry = 0; entry < count; entry++) {
    cursor.expect('NAME');
    const key = cursor.word();
    cursor.skipLine();
    cursor.expect('DATA');
    const value = cursor.line();
    entries.set(key, cursor.unescape(value));
    // A list of strings gives its length here, and then has a line for each.
    const length = /^\d+$/.test(value) ? Number(value) : 0;
    for (let line = 0; line < length && cursor.continuesWith(/^\S+$/); line++) cursor.skipLine();
  }
  return entries;
}

/** Reads the `METADATA` block that may follow an array of `width` components. */
export function readMetadata(
  cursor: Cursor,
  width: number,
): Pick<FieldDetails, 'componentNames' | 'units'> {
  if (!cursor.acceptLine(/^METADATA$/i)) return {};
  const componentNames =
    cursor.acceptLine(/^COMPONENT_NAMES$/i) && readComponentNames(cursor, width);
  const keyCount = Number(cursor.acceptLine(/^INFORMATION\s+(\d+)$/i)?.[1] ?? 0);
  const units = readInformation(cursor, keyCount).get('UNITS_LABEL');
  return { ...(componentNames && { componentNames }), ...(units && { units }) };
}
