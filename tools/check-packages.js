// Packs every published package, and checks the tarball with publint and Are the Types Wrong.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { publishedPackages, root } from './published.js';

/** The packages are ES modules only, for resolvers that know `exports`. */
const SUPPORTED = ['node16-esm', 'bundler'];

async function problemsIn(bytes) {
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' });
  const { problems = [] } = await checkPackage(createPackageFromTarballData(bytes));
  const applies = ({ resolutionKind = SUPPORTED[0] }) => SUPPORTED.includes(resolutionKind);
  return [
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
