// Packs every published package, and checks the tarball: with publint and Are the Types Wrong, and
// for what it should and should not hold.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { unpack } from '@publint/pack';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { publishedPackages, root } from './published.js';

/** The packages are ES modules only, for resolvers that know `exports`. */
const SUPPORTED = ['node16-esm', 'bundler'];

const licence = readFileSync(join(root, 'LICENSE'), 'utf8');

function* contentProblems({ files, rootDir }) {
  const texts = new Map(
    files.map(({ name, data }) => [name.slice(rootDir.length + 1), new TextDecoder().decode(data)]),
  );
  if (texts.get('LICENSE') !== licence) yield "Its LICENSE is not a copy of the repository's.";
  if (!texts.has('README.md')) yield 'It has no README.md.';
  for (const [path, text] of texts) {
    if (!path.endsWith('.map')) continue;
    // The sources are not shipped, so a debugger has only what the map holds.
    const { sources, sourcesContent = [] } = JSON.parse(text);
    if (sourcesContent.length < sources.length) yield `${path} does not hold its sources.`;
  }
}

async function problemsIn(bytes) {
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' });
  const { problems = [] } = await checkPackage(createPackageFromTarballData(bytes));
  const applies = ({ resolutionKind = SUPPORTED[0] }) => SUPPORTED.includes(resolutionKind);
  return [
    ...contentProblems(await unpack(bytes)),
    ...messages.map((message) => formatMessage(message, pkg, { color: false })),
    ...problems.filter(applies).map((problem) => JSON.stringify(problem)),
  ];
}

const folder = mkdtempSync(join(tmpdir(), 'meshwright-pack-'));
try {
  const workspaces = publishedPackages().map((manifest) => `--workspace=${manifest.folder}`);
  const pack = [
    'pack',
    '--json',
    '--ignore-scripts',
    `--pack-destination=${folder}`,
    ...workspaces,
  ];
  const packed = JSON.parse(execFileSync('npm', pack, { cwd: root, maxBuffer: 1 << 28 }));
  for (const { name, filename } of packed) {
    for (const problem of await problemsIn(new Uint8Array(readFileSync(join(folder, filename))))) {
      console.error(`${name}: ${problem}`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
