import type { Tree } from '@meshwright/blueprint';
import { checkTreeDepth, LazyObject } from '@meshwright/blueprint/internal';
import type { Source, TreeFile } from '@meshwright/io';
import { withDirectAccess } from '@meshwright/io/internal';
import { FileError, LimitError, type Place } from '@meshwright/types';
import { damaged } from './errors.js';
import { LibraryFile } from './library/library-file.js';
import { type Library, loadLibrary } from './library/mounted-file.js';
import { Damage, FileBytes } from './structure/file-bytes.js';
import { findTopGroup, readNode } from './structure/structure.js';

let library: Library | undefined;

/** Looking through more nodes than this, over all files, would take longer than loading the library. */
let nodesLeftToSurvey = 20_000;

/** A tree's nodes are read without waiting, so the library has to be there before any needs it. */
function mayNeedLibrary(file: FileBytes, top: number | undefined): boolean {
  const addresses = new Set([top]);
  for (const address of addresses) {
    try {
      const node = nodesLeftToSurvey-- > 0 && readNode(file, address);
      if (!node) return true;
      if (typeof node !== 'function') node.addresses.forEach((child) => addresses.add(child));
    } catch (error) {
      // Damage is reported when that node is asked for.
      if (!(error instanceof Damage)) throw error;
    }
  }
  return false;
}

function placing<Result>(place: Place, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof Damage ? damaged(error.message, place) : error;
  }
}

class Hdf5File implements TreeFile {
  readonly tree: Tree;
  #libraryFile: LibraryFile | undefined;
  #isClosed = false;
  #groupCount = 0;

  constructor(
    private readonly file: FileBytes,
    top: number | undefined,
  ) {
    try {
      this.tree = this.#node([], top);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    if (!this.#isClosed) this.#libraryFile?.close();
    this.#isClosed = true;
  }

  #node(names: readonly string[], address: number | undefined): Tree {
    const { source } = this.file;
    const place = { file: source.name, at: names.join('/') };
    if (this.#isClosed) throw new FileError(`${place.file}: The file has been closed.`);
    checkTreeDepth(names.length, place);
    const node = placing(place, () => readNode(this.file, address));
    if (typeof node === 'function') return placing(place, node);
    if (node) return this.#group(names, [...node.addresses.keys()], node.isList, node.addresses);

    if (!library) throw damaged('it changed while it was open', place);
    const found = (this.#libraryFile ??= new LibraryFile(library, source)).read(place);
    return 'leaf' in found ? found.leaf : this.#group(names, found.names, found.isList);
  }

  #group(
    path: readonly string[],
    names: string[],
    isList: boolean,
    addresses?: ReadonlyMap<string, number | undefined>,
  ): Tree {
    // Links to one group from several places can make a small file a tree of any size.
    const { name: file, size } = this.file.source;
    if (++this.#groupCount > size)
      throw new LimitError(`${file}: Its links make more groups than it has bytes.`);
    const read = (name: string): Tree => this.#node([...path, name], addresses?.get(name));
    if (!isList) return new LazyObject(names, read);
    // A file that does not track the order of creation gives 10 before 2.
    return names.sort((a, b) => Number(a) - Number(b) || 0).map(read);
  }
}

/** Opens the tree in an HDF5 file. */
export async function openHdf5(source: Source): Promise<TreeFile> {
  const file = new FileBytes(await withDirectAccess(source));
  const top = placing({ file: source.name }, () => findTopGroup(file));
  if (!library && mayNeedLibrary(file, top)) library = await loadLibrary();
  return new Hdf5File(file, top);
}
