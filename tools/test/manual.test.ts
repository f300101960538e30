import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { examplesIn, withAssertions } from './examples.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const setUp = `
  import { gyroidDomains, write } from 'meshwright';
  await write(await gyroidDomains({ dimensions: 9, blocks: 2 }), 'out/gyroid.root');`;

test.for(pages.filter((page) => examplesIn(page).length > 0))(
  'the examples in %s run on the built packages',
  (page) => {
    const cwd = temporaryFolder();
    mkdirSync(join(cwd, 'out'));
    symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
    const examples = examplesIn(page).map(withAssertions);
    const scripts = examples.some((code) => code.includes('out/gyroid.root'))
      ? [setUp, ...examples]
      : examples;
    scripts.forEach((script, n) => {
      writeFileSync(join(cwd, `${n}.mjs`), script);
      expect(
        () => execFileSync(process.execPath, [`${n}.mjs`], { cwd, stdio: 'pipe' }),
        script,
      ).not.toThrow();
    });
  },
);

test.for(pages)('the links in %s lead somewhere', (page) => {
  for (const [, target] of readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
    expect(() => readFileSync(resolve(page, '..', target)), target).not.toThrow();
  }
});
