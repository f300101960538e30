import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/((?:@[^/]+\/)?[^/]+)/;

function noticeOf([name, folder]) {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying)/i.test(file));
  const { license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`# ${name} (${license})`, ...texts].join('\n\n');
}

/**
 * Vite plugins that write the licences of all that is bundled to `licenses.txt`. Vite's own list
 * leaves out what is in workers and assets.
 */
export function licenses() {
  const folders = new Map();
  function collect(_, bundle) {
    const outputs = Object.values(bundle);
    for (const path of outputs.flatMap((each) => each.moduleIds ?? each.originalFileNames)) {
      const [folder, name] = PACKAGE_FOLDER.exec(path) ?? [];
      if (name) folders.set(name, folder);
    }
  }
  return {
    forWorker: { name: 'licenses', generateBundle: collect },
    forPage: {
      name: 'licenses',
      generateBundle(options, bundle) {
        collect(options, bundle);
        const source = [...folders].sort().map(noticeOf).join('\n\n\n');
        this.emitFile({ type: 'asset', fileName: 'licenses.txt', source });
      },
    },
  };
}
