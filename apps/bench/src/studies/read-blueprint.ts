import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gyroid, read, write } from 'meshwright';
import { findPython, pythonScript } from '../python.js';
import { bestOf } from './best-of.js';
import { inFolder } from './folder.js';
import type { Study } from './index.js';

const against = (ours: number, peer: string, theirs: number): string =>
  `${ours.toFixed(0)} ms, ${(ours / theirs).toFixed(2)} times ${peer}`;

/** One domain of tetrahedra in each protocol. The peers only load the numbers; Meshwright also checks the ids. */
export const readBlueprint: Study = () =>
  inFolder(async (folder) => {
    const time = async (protocol: string, size: number): Promise<[path: string, ms: number]> => {
      const path = join(folder, `${protocol}.root`);
      await write(await gyroid({ dimensions: size, cells: 'tetrahedra' }), path, { protocol });
      return [path, await bestOf(() => read(path))];
    };
    const [[hdf5, ofHdf5], [json, ofJson], [, ofYaml]] = [
      await time('hdf5', 100),
      await time('json', 56),
      await time('yaml', 56),
    ];
    const parsing = await bestOf(() => JSON.parse(readFileSync(json, 'utf8')));
    const python = findPython('h5py');
    const h5py = python ? Number(execFileSync(python, [pythonScript('time_h5py.py'), hdf5])) : NaN;
    return `HDF5 ${against(ofHdf5, 'h5py', h5py)}; JSON ${against(ofJson, 'JSON.parse', parsing)}; YAML ${against(ofYaml, 'JSON.parse', parsing)}`;
  });
