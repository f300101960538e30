import {
  findMeshes,
  logEachWarningOnce,
  type TreeCursor,
  type WarningListener,
} from '@meshwright/blueprint/internal';
import { FileError } from '@meshwright/types';
import type { ReadOptions } from '../../format.js';
import type { Protocol } from '../../protocols/protocol.js';
import { type OpenTree, openTreeAt } from '../../protocols/tree-files.js';
import type { Store } from '../../stores/store.js';
import { bareMesh } from './bare-mesh.js';
import { DataFiles } from './data-files.js';
import { indexedMesh } from './indexed-mesh.js';
import { type MeshSource, unknownName } from './mesh-source.js';

/** How to open a Blueprint file. */
export type OpenOptions = Pick<ReadOptions, 'allowOutsideFiles' | 'signal'>;

/** The protocols that the data files may be in: the one that the root names, or else any. */
function dataProtocols(root: TreeCursor, protocols: readonly Protocol[]): readonly Protocol[] {
  const node = root.at('protocol/name');
  if (!node.optional) return protocols;
  const wanted = node.string();
  const found = protocols.find(({ name, aliases = [] }) => [name, ...aliases].includes(wanted));
  if (found) return [found];
  const names = protocols.map(({ name }) => name).join(', ');
  throw node.unsupported(`The protocol ${JSON.stringify(wanted)} is not supported, only ${names}.`);
}

/** The file that a user names: an index, or meshes without one. */
export class RootFile {
  readonly top: TreeCursor;
  /** The domains of each mesh, if there is no index. */
  readonly bare: Map<string, TreeCursor[]> | undefined;
  readonly meshNames: readonly string[];
  #isClosed = false;

  private constructor(
    readonly path: string,
    private readonly file: OpenTree,
    private readonly files: DataFiles,
  ) {
    const top = (this.top = file.top);
    this.bare = top.has('blueprint_index') ? undefined : findMeshes(top);
    const index = top.child('blueprint_index');
    this.meshNames = this.bare ? [...this.bare.keys()] : index.object().names;
    if (this.bare?.size === 0) {
      throw top.error(
        'Expected a Blueprint mesh, but found neither blueprint_index nor coordsets.',
      );
    }
    if (this.meshNames.length === 0) throw index.error('The index lists no mesh.');
    const protocol = top.at('protocol/name');
    if (!this.bare && !protocol.optional)
      protocol.warn('The entry is missing, so the file may be cut off.');
  }

  static async open(
    store: Store,
    path: string,
    protocols: readonly Protocol[],
    { allowOutsideFiles, signal }: OpenOptions,
    onWarning: WarningListener = logEachWarningOnce(),
  ): Promise<RootFile> {
    signal?.throwIfAborted();
    const file = await openTreeAt(store, path, protocols, onWarning);
    try {
      const named = (): readonly Protocol[] => dataProtocols(file.top, protocols);
      return new RootFile(
        path,
        file,
        new DataFiles(store, path, named, allowOutsideFiles, onWarning),
      );
    } catch (error) {
      await file.close();
      throw error;
    }
  }

  mesh(name = this.meshNames[0]): MeshSource {
    if (!this.meshNames.includes(name)) throw unknownName(this.path, 'mesh', name, this.meshNames);
    const mesh = this.bare
      ? bareMesh(name, this.bare.get(name)!)
      : indexedMesh(this.top, name, this.files);
    return {
      ...mesh,
      use: (position, action, readsAhead) =>
        this.#isClosed
          ? Promise.reject(new FileError(`${this.path}: The file has been closed.`))
          : mesh.use(position, action, readsAhead),
    };
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    await this.files.close();
    await this.file.close();
  }
}
