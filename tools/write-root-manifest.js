import { writeFileSync } from 'node:fs';
import { derivedFields } from './root-manifest.js';
import { readManifest } from './workspaces.js';

const manifest = { ...readManifest('.'), ...derivedFields('.') };
writeFileSync('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
