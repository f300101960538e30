// Builds the command with the library in it, as a few files. Node takes longer to find and compile
// several hundred modules than a small job takes to run.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** The libraries that the command declares stay outside. They load on first use, or bring files of their own. */
const external = Object.keys({ ...dependencies, ...peerDependencies }).filter(
  (name) => !name.includes('meshwright'),
);

/** The MPI binding is compiled from sources that lie in its own package. */
const findsOwnFiles = {
  name: 'finds-own-files',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]mpi[\\/]dist[\\/].*\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll(
        'import.meta.url',
        "import.meta.resolve('@meshwright/mpi')",
      ),
    }));
  },
};

/** The licence of each library that has been built in. */
function licences({ outputs }) {
  const sources = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(
    sources.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (!file) throw new Error(`${name} has no licence file, so declare it as a dependency.`);
    return `${name} (${license})\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
}

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ['src/index.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  external,
  plugins: [findsOwnFiles],
  // The type checker's conditions would give the packages' source, and not what they publish.
  tsconfigRaw: {},
  metafile: true,
  logLevel: 'warning',
  logOverride: { 'ignored-bare-import': 'silent' },
});
writeFileSync('dist/LICENCES.txt', licences(metafile).join('\n\n'));
