import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, normalize, resolve } from 'node:path';
import { needSoftwareGpu, temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { commandsIn, examplesIn, packagesInstalledBy, withAssertions } from './examples.js';

const guides = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const readmes = [...readdirSync('packages').map((name) => `packages/${name}`), 'apps/cli'].map(
  (folder) => `${folder}/README.md`,
);
const pages = ['README.md', ...guides, ...readmes];

/** The other pages show commands for files of the reader's own, and have their own test. */
const withCommands = ['README.md', 'docs/getting-started.md', 'apps/cli/README.md'];

/** Stands in for `npm start`. */
const setUp = `
  import { gyroidDomains, write } from 'meshwright';
  await write(await gyroidDomains({ dimensions: 9, blocks: 2 }), 'out/gyroid.root');`;

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const needsGpu = (code) => code.includes('await webgpuDevice(');

/** An empty project. For a package's README, it has only what that says to install. */
function projectFor(page) {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, 'out'));
  const installed = readmes.includes(page) ? packagesInstalledBy(page) : [''];
  for (const name of installed) {
    const link = join(cwd, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', name), link, 'junction');
  }
  return cwd;
}

function runScripts(scripts, options) {
  scripts.forEach((script, n) => {
    writeFileSync(join(options.cwd, `${n}.mjs`), withAssertions(script));
    run([`${n}.mjs`], options, script);
  });
}

function run(args, options, label = args.join(' ')) {
  expect(
    () => execFileSync(process.execPath, args, { ...options, stdio: 'pipe' }),
    label,
  ).not.toThrow();
}

test.for(pages.filter((page) => examplesIn(page).length > 0 || withCommands.includes(page)))(
  'the examples in %s run on the built packages',
  (page) => {
    const cwd = projectFor(page);
    const examples = examplesIn(page).filter((code) => !needsGpu(code));
    const commands = withCommands.includes(page) ? commandsIn(page) : [];
    const needsData = [...examples, ...commands].some((code) => code.includes('out/gyroid.root'));
    runScripts(needsData ? [setUp, ...examples] : examples, { cwd });
    // `view` serves until it is stopped.
    for (const args of commands.filter(([command]) => command !== 'view')) {
      run([resolve('apps/cli/bin/meshwright.js'), ...args], { cwd });
    }
  },
);

test.for(pages.filter((page) => examplesIn(page).some(needsGpu)))(
  'the examples in %s that need a GPU run on one',
  (page, context) => {
    const env = { ...process.env, ...needSoftwareGpu(context) };
    runScripts(examplesIn(page).filter(needsGpu), { cwd: projectFor(page), env });
  },
);

test.for(readmes)('%s has an example', (page) => {
  expect([...examplesIn(page), ...commandsIn(page)]).not.toEqual([]);
});

test('only the tutorial, which has its own test, has examples in TypeScript', () => {
  expect(pages.filter((page) => examplesIn(page, 'ts').length > 0)).toEqual(['docs/tutorial.md']);
});

test('the README lists every guide', () => {
  const readme = readFileSync('README.md', 'utf8');
  expect(guides.filter((page) => !readme.includes(`](${page})`))).toEqual([]);
});

test.for(readdirSync('packages'))('the API site has and checks the exports of %s', (folder) => {
  const { entryPoints, packagesRequiringDocumentation } = readJson('typedoc.json');
  const { name, exports } = readJson(`packages/${folder}/package.json`);
  // Where Node has its own entry point, that has all the exports.
  const sources = Object.entries(exports)
    .filter(([path]) => path !== './internal')
    .map(([, entry]) => join('packages', folder, (entry.node ?? entry)['@meshwright/source']));
  expect(entryPoints.map(normalize)).toEqual(expect.arrayContaining(sources));
  expect(packagesRequiringDocumentation).toContain(name);
});

test.for(pages)('the links in %s lead somewhere', (page) => {
  for (const [, target] of readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
    expect(() => readFileSync(resolve(page, '..', target)), target).not.toThrow();
  }
});
