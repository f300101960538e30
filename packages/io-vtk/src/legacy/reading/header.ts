import type { Cursor } from './cursor.js';

const SIGNATURE = /^#\s*vtk\s+DataFile\b\D*(\d+(?:\.\d+)?)?/i;
const ENCODINGS = ['ASCII', 'BINARY'];

/**
 * Reads the signature, the title, and whether the file is ASCII or binary.
 *
 * @returns The version, or 0 if there is none. Sections show their form without it.
 */
export function readHeader(cursor: Cursor): number {
  let signature: RegExpExecArray | undefined;
  while (!(signature = cursor.acceptLine(SIGNATURE))) {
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
    return Number(signature[1] ?? 0);
  }
  throw cursor.unexpected('ASCII or BINARY', expectedAt);
}
