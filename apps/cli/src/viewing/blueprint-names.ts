// The reader itself shows which files a root names: it is asked for each domain, through a store
// that notes the file which it then wants, and stops it there.
import type { BlueprintMesh, Store } from '@meshwright/io';
import { FileError, isMeshwrightError } from '@meshwright/types';
import { openBlueprint } from 'meshwright/files';
import type { NamedFiles } from './data-files.js';

/** In the protocol `conduit_bin`, each file has its schema in another, whose name ends in this. */
const SCHEMA_SUFFIX = '_json';
/** After this many domains in a row with no file, the index is at fault. */
const MOST_MISSING = 1000;

/** The paths that were tried for one domain, and the one at which there is a file. */
interface Search {
  readonly tried: string[];
  found?: string;
}

class NotingStore implements Store {
  #search: Search | undefined;

  constructor(private readonly store: Store) {}

  async open(path: string): ReturnType<Store['open']> {
    const search = this.#search;
    search?.tried.push(path);
    const source = await this.store.open(path);
    if (!search || !source) return source;
    await source.close();
    search.found = path;
    throw new FileError(`${path}: The file is only looked for.`);
  }

  async search(mesh: BlueprintMesh, id: number): Promise<Search> {
    const search = (this.#search = { tried: [] });
    await mesh
      .readDomain(id, { topology: mesh.topologies[0], fields: [] })
      .catch((error: unknown) => {
        if (!isMeshwrightError(error)) throw error;
      });
    return search;
  }
}

async function addDomains(
  store: NotingStore,
  mesh: BlueprintMesh,
  named: NamedFiles,
): Promise<void> {
  let missing = 0;
  for (const id of mesh.index ? mesh.domainIds : []) {
    const { tried, found } = await store.search(mesh, id);
    missing = found ? 0 : missing + 1;
    // Where no file is wanted, the root holds the domains.
    if (tried.length === 0 || missing > MOST_MISSING) return;
    // A page does not know the root's folder, so it may stop at any of the paths tried.
    for (const path of tried)
      for (const suffix of ['', SCHEMA_SUFFIX]) named.set(path + suffix, (found ?? path) + suffix);
  }
}

/** Adds the files of all domains of all meshes in the Blueprint file at `path`. None is read. */
export async function namedByBlueprint(
  files: Store,
  path: string,
  named: NamedFiles,
): Promise<void> {
  named.set(path + SCHEMA_SUFFIX, path + SCHEMA_SUFFIX);
  const store = new NotingStore(files);
  const file = await openBlueprint(path, { store });
  try {
    for (const name of file.meshes) {
      try {
        await addDomains(store, file.mesh(name), named);
      } catch (error) {
        // One faulty mesh does not hide the others.
        if (!isMeshwrightError(error)) throw error;
      }
    }
  } finally {
    await file.close();
  }
}
