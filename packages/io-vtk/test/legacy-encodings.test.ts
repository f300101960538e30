import { expect, test } from 'vitest';
import { ascii, binary, collectWarnings, read } from './reading.js';

/** 温度 in GBK, as the Latin-1 letters that have the same bytes. */
const GBK = 'ÎÂ¶È';
const FIELD = 'FIELD data 1\n';
const bytes = (text) => Buffer.from(text, 'latin1');

test.each([
  ['a name', bytes(ascii(`${FIELD}${GBK} 1 1 int 7`))],
  ['an escaped name', ascii(`${FIELD}%CE%C2%B6%C8 1 1 int 7`)],
  ['two names', bytes(ascii(`FIELD data 2\n${GBK} 1 1 int 7\n${GBK}2 1 1 int 8`))],
  ['a component', bytes(ascii(`${FIELD}a 1 1 int 7\nMETADATA\nCOMPONENT_NAMES\n${GBK}\n`))],
  ['a string', bytes(ascii(`${FIELD}a 1 1 string\n${GBK}\n`))],
  ['a binary string', binary(`${FIELD}a 1 1 string`, Uint8Array.of(0xc4, ...bytes(GBK)))],
])('text that is not UTF-8 gets one warning, in %s', async (_, content) => {
  const warnings = collectWarnings();
  const [{ name, componentNames = [], strings = [] }] = (await read(content)).fields;
  expect([name, ...componentNames, ...strings]).toContain(GBK);
  expect(warnings).toEqual([expect.stringMatching(`^in.vtk: .*not UTF-8.*"${GBK}"`)]);
});

test.each([
  ['UTF-8', ascii(`${FIELD}温度é𝜌 1 1 int 7`)],
  ['escaped UTF-8', ascii(`${FIELD}%E6%B8%A9%20a 1 1 int 7`)],
  ['a title or a comment', bytes(ascii(`# ${GBK}\n${FIELD}a 1 1 int 7`).replace('title', GBK))],
  ['binary numbers', binary(`${FIELD}a 1 4 unsigned_char`, Uint8Array.from(bytes(GBK)))],
])('there is no warning for %s', async (_, content) => {
  const warnings = collectWarnings();
  expect((await read(content)).fields).toHaveLength(1);
  expect(warnings).toEqual([]);
});
