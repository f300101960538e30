import { readFileSync } from 'node:fs';

/** The code in a page's fenced blocks of one language. */
export function examplesIn(page, language = 'js') {
  const fenced = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms');
  return [...readFileSync(page, 'utf8').matchAll(fenced)].map(([, code]) => code);
}

/** Turns each `expression; // value` into an assertion, where the value is a literal. */
export function withAssertions(code) {
  const shown = /^(?!const |let |import |export )(\S.*); \/\/ ([-\d[{'].*|true|false)$/gm;
  return `import assert from 'node:assert/strict';\n${code.replace(shown, 'assert.deepEqual($1, $2);')}`;
}
