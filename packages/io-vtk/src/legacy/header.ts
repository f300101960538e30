import { type Cursor, nextWord } from './cursor.js';

const SIGNATURE = /^#\s*vtk\s+DataFile\b/i;
const ENCODINGS = ['ASCII', 'BINARY'];

/**
 * Reads the signature, the title, and whether the file is ASCII or binary. The version is not
 * needed, since each section shows which form it has.
 */
export function readHeader(cursor: Cursor): void {
  while (!cursor.acceptLine(SIGNATURE)) {
    if (cursor.acceptLine(/^#/)) continue;
    throw cursor.unexpected('"# vtk DataFile Version"', nextWord(cursor.bytes, cursor.position));
  }

  // The title is one line of any text. Typed files leave it out, or put blank lines before it.
  const afterSignature = cursor.position;
  cursor.skipLine();
  const expectedAt = nextWord(cursor.bytes, cursor.position);
  const firstWord = nextWord(cursor.bytes, afterSignature);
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
