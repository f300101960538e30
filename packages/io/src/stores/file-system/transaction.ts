import { randomBytes } from 'node:crypto';
import { readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { copyFile, type FileHandle, link, mkdir, open, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';
import { FileError } from '@meshwright/types';
import type { Content, Detour } from '../store.js';
import { asFileError } from './errors.js';

const LARGEST_WRITE = 1 << 26;

/** How often a folder is made again after it has gone. A dangling link looks the same, for ever. */
const MOST_REMAKES = 8;

interface StagedFile {
  readonly name: string;
  readonly location: string;
  /** Where `location` leads, through any symbolic links. */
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

async function writeAndClose(
  handle: FileHandle,
  content: Content,
  mode?: number,
  signal?: AbortSignal,
): Promise<void> {
  try {
    // Some file systems have no permissions to keep.
    if (mode !== undefined) await handle.chmod(mode).catch(() => {});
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
}

/** Gives a file a second name, or where there are no hard links, a copy. */
function duplicate(from: string, to: string): Promise<void> {
  return link(from, to).catch(() => copyFile(from, to));
}

function remove(path: string): void {
  attempt(() => rmSync(path, { recursive: true, force: true }));
}

/** Files that are written under temporary names, and then take their places together. */
export class Transaction {
  readonly #tag = randomBytes(6).toString('hex');
  readonly #staged: StagedFile[] = [];
  /** Parents come before their children. */
  readonly #newFolders: string[] = [];
  /** What is made along the way, and goes at the end. */
  readonly #scaffolding: string[] = [];
  /** The paths of spare folders begin with this, and end in the tag of their transaction. */
  #sparePrefix: string | undefined;
  /** An index that names the spare folder, and a second name for the earlier index. */
  #interim: { readonly index: string; readonly backup: string } | undefined;

  /** Writes what is to become the file at `location`, which messages call `name`. */
  async stage(
    location: string,
    name: string,
    content: Content,
    signal?: AbortSignal,
  ): Promise<void> {
    try {
      const earlier = await stat(location).catch(() => undefined);
      if (earlier && !earlier.isFile()) {
        const found = earlier.isDirectory() ? 'a folder' : 'a pipe or device';
        throw new FileError(`${name}: Cannot write the file: ${found} has that name.`);
      }
      // A symbolic link stays one, and the file that it points to is replaced.
      const target = earlier ? await realpath(location) : location;
      const temporary = join(dirname(target), `.${this.#tag}-${this.#staged.length}.tmp`);
      this.#staged.push({ name, location, target, temporary, replaces: earlier !== undefined });
      await writeAndClose(await this.#create(temporary), content, earlier?.mode, signal);
    } catch (error) {
      throw asFileError(error, name, 'write');
    }
  }

  /** Builds what `commit` needs to take the detour of the last file, if it has any use for one. */
  async prepareDetour(detour: Detour, signal?: AbortSignal): Promise<void> {
    const index = this.#staged.at(-1)!;
    const folder = join(dirname(index.location), detour.folder);
    this.#sparePrefix = `${folder}.interim-`;
    if (!this.#couldMix) return;
    const spare = this.#sparePrefix + this.#tag;
    const interim = { index: `${index.temporary}.interim`, backup: `${index.temporary}.earlier` };
    this.#scaffolding.push(spare, interim.index, interim.backup);
    try {
      for (const { location, temporary } of this.#staged.slice(0, -1)) {
        signal?.throwIfAborted();
        const twin = join(spare, relative(folder, location));
        await mkdir(dirname(twin), { recursive: true });
        await duplicate(temporary, twin);
      }
      const { mode } = await stat(index.temporary);
      await writeAndClose(
        await this.#create(interim.index),
        detour.content(basename(spare)),
        mode,
        signal,
      );
      await duplicate(index.target, interim.backup);
    } catch (error) {
      throw asFileError(error, index.name, 'write');
    }
    this.#interim = interim;
  }

  /**
   * Gives the files their names, in order, or puts all the earlier ones back. It does not yield, so
   * no signal handler can end the process between two files.
   */
  commit(): void {
    const undo: (() => void)[] = [];
    const backups: string[] = [];
    const setAside = ({ target, temporary }: StagedFile): void => {
      const backup = `${temporary}.earlier`;
      renameSync(target, backup);
      undo.push(() => renameSync(backup, target));
      backups.push(backup);
    };
    const index = this.#staged.at(-1)!;
    let file = index;
    try {
      // A kill can come between any two renames, so the earlier index goes before its files change.
      if (this.#interim) {
        const { index: interim, backup } = this.#interim;
        renameSync(interim, index.target);
        undo.push(() => renameSync(backup, index.target));
      } else if (this.#couldMix) {
        setAside(index);
      }
      for (file of this.#staged) {
        const { target, temporary, replaces } = file;
        // Nothing can fail after the last file, so it is replaced in one step.
        if (replaces && file !== index) setAside(file);
        renameSync(temporary, target);
        if (!replaces) undo.push(() => rmSync(target));
      }
    } catch (error) {
      undo.reverse().forEach(attempt);
      throw asFileError(error, file.name, 'write');
    }
    [...backups, ...this.#scaffolding].forEach(remove);
    attempt(() => this.#removeStaleSpares());
  }

  /** Removes the temporary files, and the folders that were made for them. */
  discard(): void {
    [...this.#staged.map(({ temporary }) => temporary), ...this.#scaffolding].forEach(remove);
    for (const folder of this.#newFolders.toReversed()) attempt(() => rmdirSync(folder));
  }

  /** Whether an earlier index may name files that are about to be replaced. */
  get #couldMix(): boolean {
    const replaced = this.#staged.filter(({ replaces }) => replaces);
    return replaced.length > 1 && replaced.at(-1) === this.#staged.at(-1);
  }

  /** Those of writes that were killed. The index that named one has just been replaced. */
  #removeStaleSpares(): void {
    if (this.#sparePrefix === undefined) return;
    const [parent, prefix] = [dirname(this.#sparePrefix), basename(this.#sparePrefix)];
    for (const name of readdirSync(parent)) {
      const isSpare = name.startsWith(prefix) && /^[0-9a-f]{12}$/.test(name.slice(prefix.length));
      if (isSpare) remove(join(parent, name));
    }
  }

  /** Opens a new file. Another process that fails removes the folder if it made it and it is still empty. */
  async #create(path: string, remakes = 0): Promise<FileHandle> {
    try {
      await this.#makeFolder(dirname(path));
      return await open(path, 'wx');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || remakes === MOST_REMAKES)
        throw error;
      return this.#create(path, remakes + 1);
    }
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
