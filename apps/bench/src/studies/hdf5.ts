import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { gyroidDomains, read, readDataSet, write } from 'meshwright';
import { findPython, pythonScript } from '../python.js';
import { inFolder } from './folder.js';
import type { Study } from './index.js';

/** 3 GiB of float64. */
const DIMENSIONS = [768, 1024, 512];
/** A prime, so that a slice in the wrong place is noticed whatever its size. */
const RUN = 1021;

async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** What a domain costs beside its arrays: 512 of 320 tetrahedra, each in a file. The best of three. */
export const manyDomains: Study = (device) =>
  inFolder(async (folder) => {
    const data = await gyroidDomains({ dimensions: 33, blocks: 8, cells: 'tetrahedra', device });
    let [writing, reading] = [Infinity, Infinity];
    for (const name of ['a', 'b', 'c']) {
      const path = join(folder, `${name}.root`);
      writing = Math.min(writing, await millisecondsOf(() => write(data, path)));
      reading = Math.min(reading, await millisecondsOf(() => read(path)));
    }
    const each = (total: number): string => (total / data.partitions.length).toFixed(2);
    return `${each(writing)} ms to write a domain, and ${each(reading)} ms to read one`;
  });

/** Reads one dataset that is larger than the HDF5 library's heap, and checks every value. */
export const largeDataset: Study = () =>
  inFolder(async (folder) => {
    const python = findPython('h5py');
    if (!python) return 'left out, since h5py was not found';
    const script = pythonScript('write_large_hdf5.py');
    const [path, findings] = [join(folder, 'large.hdf5'), [] as string[]];
    for (const storage of ['contiguous', 'gzip']) {
      execFileSync(python, [script, path, storage, ...[...DIMENSIONS, RUN].map(String)]);
      const start = performance.now();
      const values = (await readDataSet(path)).requireField('steps').values.toTypedArray();
      const seconds = (performance.now() - start) / 1000;
      for (let at = 0; at < values.length; at++) {
        if (values[at] !== Math.floor(at / RUN))
          throw new Error(`Value ${at} (${storage}) is ${values[at]}.`);
      }
      findings.push(`${storage}, ${values.byteLength} bytes in ${seconds.toFixed(1)} s`);
    }
    return `${findings.join('; ')}; every value is right`;
  });
