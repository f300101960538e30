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

/** The arguments of each line in a page's shell blocks that starts with `program`. */
export function commandsIn(page, program = 'npx meshwright') {
  return examplesIn(page, 'sh')
    .flatMap((block) => block.split('\n'))
    .filter((line) => line.startsWith(`${program} `))
    .map((line) => line.slice(program.length).trim().split(/ +/));
}

/** The names of the packages that a page installs: by name, from a clone's folder or its tarball. */
export function packagesInstalledBy(page) {
  return commandsIn(page, 'npm install')
    .flat()
    .map((source) => {
      if (source.endsWith('.tgz')) return 'meshwright';
      const folder = /^\.\.\/meshwright\/(.+)/.exec(source)?.[1];
      return folder ? JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).name : source;
    });
}
