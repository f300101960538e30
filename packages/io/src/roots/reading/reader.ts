import type { PartitionListing } from '@meshwright/dataset';
import type { ReadOptions, ReadResult } from '../../format.js';
import type { Protocol } from '../../protocols/protocol.js';
import type { Store } from '../../stores/store.js';
import { type BlueprintMesh, blueprintMesh } from './blueprint-mesh.js';
import { listDomains } from './listing.js';
import { type OpenOptions, RootFile } from './root-file.js';

/** An open Blueprint file, whose domains are read when they are asked for. */
export interface BlueprintFile {
  /** The names of its meshes. */
  readonly meshes: readonly string[];
  /** One of them. Default: the first. */
  mesh(name?: string): BlueprintMesh;
  /** Closes the files that are open. */
  close(): Promise<void>;
}

/**
 * Opens the index of a Blueprint file, or a file that has none, in any of `protocols`.
 *
 * @example
 * const file = await openBlueprintFile(fileStore(), 'run.root', [jsonProtocol]);
 * const domain = await file.mesh().readDomain(4, { fields: ['energy'] });
 * await file.close();
 */
export async function openBlueprintFile(
  store: Store,
  path: string,
  protocols: readonly Protocol[],
  options: OpenOptions = {},
): Promise<BlueprintFile> {
  const root = await RootFile.open(store, path, protocols, options);
  return {
    meshes: root.meshNames,
    mesh: (name) => blueprintMesh(root.mesh(name), path),
    close: () => root.close(),
  };
}

/**
 * Reads a Blueprint file, with an index or without, in any of `protocols`. The first protocol
 * that recognises a file's content reads it.
 *
 * @example
 * const { data } = await readBlueprintFile(fileStore(), 'run.root', [jsonProtocol]);
 */
export async function readBlueprintFile(
  store: Store,
  path: string,
  protocols: readonly Protocol[],
  options: ReadOptions = {},
): Promise<ReadResult> {
  const root = await RootFile.open(store, path, protocols, options);
  try {
    const source = root.mesh(options.mesh);
    const mesh = blueprintMesh(source, path);
    const data = await mesh.read(options);
    const sets = options.materials ? [] : (['matsets', 'specsets'] as const);
    const unread = source.catalog.flatMap((domain) =>
      sets.flatMap((section) => domain.names(section).map((name) => `${section}/${name}`)),
    );
    return { data, topologies: mesh.topologies, unread: [...new Set(unread)] };
  } finally {
    await root.close();
  }
}

/**
 * As {@link readBlueprintFile}, but for streams: it lists the domains, to be read one at a time.
 *
 * @example
 * const run = dataStream(() => listBlueprintFile(fileStore(), 'run.root', [jsonProtocol]));
 */
export async function listBlueprintFile(
  store: Store,
  path: string,
  protocols: readonly Protocol[],
  options: ReadOptions = {},
): Promise<PartitionListing> {
  const root = await RootFile.open(store, path, protocols, options);
  try {
    const listing = await listDomains(root.mesh(options.mesh), path, options, true);
    return { ...listing, close: () => root.close() };
  } catch (error) {
    await root.close();
    throw error;
  }
}
