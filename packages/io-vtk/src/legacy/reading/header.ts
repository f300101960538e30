import type { Cursor } from './cursor.js';

const SIGNATURE = /^#\s*vtk\s+DataFile\b/i;
const ENCODINGS = ['ASCII', 'BINARY'];

/**
 * Reads the signature, the title, and whether the file is ASCII or binary. The version is not
 * needed, since each section shows which form it has.
 */
export function readHeader(cursor: Cursor): void {
  while (!cursor.acceptLine(SIGNATURE)) {
    if (cursor.acceptLine(/^#/)) continue;
    throw cursor.unexpected('"# vtk DataFile Version"', cursor.nextWord());
  }

  // The title is one line of any text. Typed files leave it out, or put blank lines before it.
  const firstWord = cursor.nextWord();
  cursor.skipLine();
  const expectedAt = cursor.nextWord();
  cursor.position = firstWord;
  cursor.skipLine();
  for (const candidate of [expectedAt, cursor.position, firstWord]) {
    cursor.position = candidate;
    const encoding = cursor.keyword();
    if (!ENCODINGS.includes(encoding)) continue;
    cursor.isBinary = encoding === 'BINARY';
    return;
  }
  throw cursor.unexpected('ASCII or BINARY', expectedAt);
}
