import { realpath, rm } from 'node:fs/promises';
import { resolve, sep } from 'node:path';
import type { WritableStore } from '../store.js';
import { asFileError } from './errors.js';
import { openFile } from './file-source.js';
import { Transaction } from './transaction.js';

/**
 * The file system, with relative paths starting at `folder`. Writing makes any missing folders.
 *
 * @example
 * const run = await read('sim.root', { store: fileStore('/scratch/runs') });
 */
export function fileStore(folder = '.'): WritableStore {
  return {
    open: (path) => openFile(resolve(folder, path), path),
    realPath: (path) =>
      realpath(resolve(folder, path)).then(
        (real) => real.replaceAll(sep, '/'),
        () => undefined,
      ),
    async remove(path) {
      await rm(resolve(folder, path), { force: true }).catch((error: unknown) => {
        throw asFileError(error, path, 'write');
      });
    },
    async write(files, signal) {
      const transaction = new Transaction();
      try {
        for await (const { path, content, detour } of files) {
          signal?.throwIfAborted();
          await transaction.stage(resolve(folder, path), path, content, signal);
          if (detour) await transaction.prepareDetour(detour, signal);
        }
        signal?.throwIfAborted();
        transaction.commit();
      } catch (error) {
        transaction.discard();
        throw error;
      }
    },
  };
}
