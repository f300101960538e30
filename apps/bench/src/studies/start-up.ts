import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gyroid, write } from 'meshwright';
import { bestOf } from './best-of.js';
import { inFolder } from './folder.js';
import type { Study } from './index.js';

export const command = fileURLToPath(new URL('../../cli/bin/meshwright.js', import.meta.url));

/** The whole process of `meshwright info` on a small file, against Node doing nothing. */
export const startUp: Study = () =>
  inFolder(async (folder) => {
    const timeOf = (...args: string[]): Promise<number> =>
      bestOf(() => execFileSync(process.execPath, args));
    const [data, idle, findings] = [
      await gyroid({ dimensions: 5 }),
      await timeOf('-e', '0'),
      [] as string[],
    ];
    for (const extension of ['vtk', 'vtu', 'json', 'yaml', 'hdf5']) {
      const path = join(folder, `small.${extension}`);
      await write(data, path);
      findings.push(`${extension} ${((await timeOf(command, 'info', path)) / idle).toFixed(1)}`);
    }
    return `times \`node -e 0\` (${idle.toFixed(0)} ms): ${findings.join(', ')}`;
  });
