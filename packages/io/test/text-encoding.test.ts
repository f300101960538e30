import { expect, test } from 'vitest';
import { decodeText, lineAt, normalizeText } from '../src/text/index.js';

const text = 'name: température 温度 🌡\n';

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', Buffer.from(text, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
  ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('%s gives the same text', (_, bytes) => {
  expect(decodeText(normalizeText(bytes))).toBe(text);
});

test('binary data after a text header is left alone', () => {
  const bytes = Buffer.concat([Buffer.from('# a binary file\n'), Buffer.from([0, 1, 0, 255, 0])]);
  expect(normalizeText(bytes)).toBe(bytes);
});

test('a name that is not UTF-8 is Windows-1252', () => {
  expect(decodeText(Uint8Array.of(0x64, 0xe9, 0x62, 0x69, 0x74, 0x80))).toBe('débit€');
});

test('lines end in LF, CRLF or CR', () => {
  const bytes = Buffer.from('a\nb\r\nc\rd');
  expect([...'abcd'].map((letter) => lineAt(bytes, bytes.indexOf(letter)))).toEqual([1, 2, 3, 4]);
});
