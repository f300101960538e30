// Packs the packages named, and those that they depend on, into `vendor` in the current folder.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { publishedPackages, root } from './published.js';
import { broughtBy } from './workspaces.js';

function fail(message) {
  console.error(message);
  process.exit(1);
}

const published = new Map(publishedPackages().map((manifest) => [manifest.name, manifest]));
const byFolder = new Map([...published.values()].map((each) => [basename(each.folder), each]));
const choices = `Choose from ${[...byFolder.keys()].join(', ')}.`;

const names = process.argv.slice(2).flatMap((word) => {
  const manifest = byFolder.get(word) ?? published.get(word);
  if (!manifest) fail(`There is no package "${word}". ${choices}`);
  return [manifest.name, ...broughtBy(manifest, published)];
});
if (names.length === 0) fail(`Name the packages to pack. ${choices}`);

const folders = [...new Set(names)].map((name) => published.get(name).folder);
if (!folders.every((folder) => existsSync(join(folder, 'dist'))))
  fail(`The packages are not built. Run \`npm ci\` in ${root}.`);

const vendor = resolve('vendor');
mkdirSync(vendor, { recursive: true });
execFileSync('npm', ['pack', '--loglevel=warn', ...folders], { cwd: vendor, stdio: 'inherit' });
