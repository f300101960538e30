import { TreeCursor } from '@meshwright/blueprint';
import { FileError, FormatError } from '@meshwright/types';
import type { Protocol } from '../protocols/protocol.js';
import { leavesFolder, normalizePath, splitPath } from '../stores/paths.js';
import type { Source, Store } from '../stores/store.js';

/** A tree together with the source that it is read from. */
export interface OpenTree {
  readonly top: TreeCursor;
  close(): Promise<void>;
}

async function recognize(source: Source, protocols: readonly Protocol[]): Promise<Protocol> {
  for (const protocol of protocols) if (await protocol.recognizes(source)) return protocol;
  const names = protocols.map(({ name }) => name).join(', ');
  throw new FormatError(`Expected a Blueprint file (${names}), but the content is none of these.`, {
    file: source.name,
  });
}

/** Opens the tree in `source`, which it takes over. Of several `protocols`, the content picks one. */
export async function openTree(source: Source, protocols: readonly Protocol[]): Promise<OpenTree> {
  try {
    if (source.size === 0) throw new FormatError('The file is empty.', { file: source.name });
    const protocol = protocols.length === 1 ? protocols[0] : await recognize(source, protocols);
    const file = await protocol.open(source);
    return {
      top: new TreeCursor(file.tree, { file: source.name }),
      close() {
        file.close();
        return source.close();
      },
    };
  } catch (error) {
    await source.close();
    throw error;
  }
}

/**
 * The ends of `path` that may lead from the root's folder to the file, if the writer gave the path
 * from its own working directory: what follows that folder, or what begins with the root's name.
 */
function tailsOf(path: string, rootPath: string): string[] {
  const { folder, name } = splitPath(normalizePath(rootPath));
  const stem = name.replace(/(.)\.[^.]*$/, '$1');
  const names = normalizePath(path.replaceAll('\\', '/')).split('/');
  return names.flatMap((first, count) => {
    const head = `/${names.slice(0, count).join('/')}/`;
    const plausible = count === 0 || `/${folder}`.endsWith(head) || first.startsWith(stem);
    return plausible ? [names.slice(count).join('/')] : [];
  });
}

/** The files that a root names. Domains come in runs, so the last file is kept open. */
export class DataFiles {
  #last: { readonly name: string; readonly file: OpenTree } | undefined;

  constructor(
    private readonly store: Store,
    private readonly rootPath: string,
    private readonly protocols: readonly Protocol[],
    private readonly allowOutsideFiles = false,
  ) {}

  /** The tree in the file that the index calls `name`. It is good until the next call. */
  async open(name: string): Promise<TreeCursor> {
    if (this.#last?.name !== name) {
      await this.close();
      this.#last = { name, file: await openTree(await this.#find(name), this.protocols) };
    }
    return this.#last.file.top;
  }

  async close(): Promise<void> {
    const last = this.#last;
    this.#last = undefined;
    await last?.file.close();
  }

  async #find(name: string): Promise<Source> {
    const { folder } = splitPath(this.rootPath);
    const isAllowed = (path: string): boolean => this.allowOutsideFiles || !leavesFolder(path);
    const fromRoot = (path: string): string =>
      /^(\/|[a-z]:[/\\])/i.test(path) ? path : folder + normalizePath(path);
    for (const path of new Set([name, ...tailsOf(name, this.rootPath)].filter(isAllowed))) {
      const source = await this.store.open(fromRoot(path));
      if (source) return source;
    }
    throw new FileError(
      isAllowed(name)
        ? `${this.rootPath}: The index names ${fromRoot(name)}, but there is no such file.`
        : `${this.rootPath}: The index names ${name}, which is outside its own folder. If you trust it, set allowOutsideFiles.`,
    );
  }
}
