import type { TreeCursor, WarningListener } from '@meshwright/blueprint/internal';
import type { Protocol, ReadSidecar } from '../../protocols/protocol.js';
import { openTree, type OpenTree } from '../../protocols/tree-files.js';
import { openNamedFile } from '../../stores/named-files.js';
import { bytesSource, readAndClose } from '../../stores/sources.js';
import type { Store } from '../../stores/store.js';

/** A file that is read ahead is in memory twice for a while, so a larger one is read in parts. */
const LARGEST_READ_AHEAD = 1 << 27;

interface SharedFile {
  readonly file: Promise<OpenTree>;
  users: number;
}

/** The files that a root names. Domains come in runs, so the one last asked for is kept open. */
export class DataFiles {
  readonly #open = new Map<string, SharedFile>();
  #last: string | undefined;

  constructor(
    private readonly store: Store,
    private readonly rootPath: string,
    private readonly protocols: () => readonly Protocol[],
    private readonly allowOutsideFiles?: boolean,
    private readonly onWarning?: WarningListener,
  ) {}

  /**
   * Lends out the tree in the file that the index calls `name`. Calls may overlap.
   *
   * @param isAllUsed - Lets the file be read in one go, while the caller does other work.
   */
  async use<Result>(
    name: string,
    action: (top: TreeCursor) => Result,
    isAllUsed = false,
  ): Promise<Result> {
    const shared = this.#open.get(name) ?? { file: this.#load(name, isAllUsed), users: 0 };
    this.#open.set(name, shared);
    this.#last = name;
    shared.users++;
    try {
      const file = await shared.file.catch((error: Error) => {
        // It may be there when it is next asked for.
        this.#open.delete(name);
        throw error;
      });
      return action(file.top);
    } finally {
      shared.users--;
      await this.#closeIdle();
    }
  }

  close(): Promise<void> {
    this.#last = undefined;
    return this.#closeIdle();
  }

  async #closeIdle(): Promise<void> {
    for (const [name, { file, users }] of this.#open) {
      if (users > 0 || name === this.#last) continue;
      this.#open.delete(name);
      await (await file).close();
    }
  }

  async #load(name: string, isAllUsed: boolean): Promise<OpenTree> {
    const { store, rootPath, allowOutsideFiles } = this;
    const protocols = this.protocols();
    const { source, path } = await openNamedFile(store, rootPath, name, allowOutsideFiles);
    const sidecar: ReadSidecar = async (suffix) => {
      const found = await store.open(path + suffix);
      if (!found) return undefined;
      await found.close();
      return readAndClose(
        (await openNamedFile(store, rootPath, name + suffix, allowOutsideFiles)).source,
      );
    };
    const isLoaded = isAllUsed && source.size <= LARGEST_READ_AHEAD;
    const bytes = isLoaded ? bytesSource(await readAndClose(source), source.name) : source;
    return openTree(bytes, protocols, sidecar, this.onWarning);
  }
}
