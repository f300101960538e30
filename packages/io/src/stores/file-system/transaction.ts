import { randomBytes } from 'node:crypto';
import { renameSync, rmdirSync, rmSync } from 'node:fs';
import { mkdir, open, realpath, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { FileError } from '@meshwright/types';
import type { Content } from '../store.js';
import { asFileError } from './errors.js';

const LARGEST_WRITE = 1 << 26;

interface StagedFile {
  readonly name: string;
  readonly target: string;
  readonly temporary: string;
  readonly replaces: boolean;
}

/** Tidying up must not hide the error that led to it, or stop half way. */
function attempt(step: () => void): void {
  try {
    step();
  } catch {
    // Nothing more can be done about this one.
  }
}

/** Files that are written under temporary names, and then take their places together. */
export class Transaction {
  readonly #tag = randomBytes(6).toString('hex');
  readonly #staged: StagedFile[] = [];
  /** Parents come before their children. */
  readonly #newFolders: string[] = [];

  /** Writes what is to become the file at `location`, which messages call `name`. */
  async stage(
    location: string,
    name: string,
    content: Content,
    signal?: AbortSignal,
  ): Promise<void> {
    try {
      await this.#makeFolder(dirname(location));
      const earlier = await stat(location).catch(() => undefined);
      if (earlier && !earlier.isFile()) {
        const found = earlier.isDirectory() ? 'a folder' : 'a pipe or device';
        throw new FileError(`${name}: Cannot write the file: ${found} has that name.`);
      }
      // A symbolic link stays one, and the file that it points to is replaced.
      const target = earlier ? await realpath(location) : location;
      const temporary = join(dirname(target), `.${this.#tag}-${this.#staged.length}.tmp`);
      this.#staged.push({ name, target, temporary, replaces: earlier !== undefined });

      const handle = await open(temporary, 'wx');
      try {
        // Some file systems have no permissions to keep.
        if (earlier) await handle.chmod(earlier.mode).catch(() => {});
        for await (const piece of content) {
          for (let at = 0; at < piece.length;) {
            signal?.throwIfAborted();
            const length = Math.min(piece.length - at, LARGEST_WRITE);
            at += (await handle.write(piece, at, length)).bytesWritten;
          }
        }
      } finally {
        await handle.close();
      }
    } catch (error) {
      throw asFileError(error, name, 'write');
    }
  }

  /**
   * Gives the files their names, in order, or puts all the earlier ones back. It does not yield, so
   * no signal handler can end the process between two files.
   */
  commit(): void {
    const undo: (() => void)[] = [];
    const backups: string[] = [];
    for (const file of this.#staged) {
      const { target, temporary } = file;
      try {
        // Nothing can fail after the last file, so it is replaced in one step.
        if (file.replaces && file !== this.#staged.at(-1)) {
          const backup = `${temporary}.earlier`;
          renameSync(target, backup);
          backups.push(backup);
          undo.push(() => renameSync(backup, target));
        }
        renameSync(temporary, target);
        if (!file.replaces) undo.push(() => rmSync(target));
      } catch (error) {
        undo.reverse().forEach(attempt);
        throw asFileError(error, file.name, 'write');
      }
    }
    for (const backup of backups) attempt(() => rmSync(backup));
  }

  /** Removes the temporary files, and the folders that were made for them. */
  discard(): void {
    for (const { temporary } of this.#staged) attempt(() => rmSync(temporary));
    for (const folder of this.#newFolders.toReversed()) attempt(() => rmdirSync(folder));
  }

  async #makeFolder(folder: string): Promise<void> {
    if (dirname(folder) === folder || (await stat(folder).catch(() => undefined))) return;
    await this.#makeFolder(dirname(folder));
    try {
      await mkdir(folder);
      this.#newFolders.push(folder);
    } catch (error) {
      // Another process may be writing into the same new folder.
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
