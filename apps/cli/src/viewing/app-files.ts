import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { FileError } from '@meshwright/types';
import type { FindFile } from './server.js';

function viewerFolder(): string {
  const manifest = createRequire(import.meta.url).resolve('@meshwright/viewer/package.json');
  return join(dirname(manifest), 'dist');
}

/** The files of the viewer's built site. */
export function appFiles(): FindFile {
  try {
    const folder = viewerFolder();
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    const files = new Map(names.map((name) => [name.replaceAll(sep, '/'), join(folder, name)]));
    return (name) => Promise.resolve(files.get(name || 'index.html'));
  } catch (cause) {
    throw new FileError(
      'The viewer is missing. Install @meshwright/viewer, or in a clone, run "npm run build".',
      { cause },
    );
  }
}
