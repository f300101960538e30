import { checkTreeDepth, type Tree, type TreeObject } from '@meshwright/blueprint';
import { bytesSource, type Source, type TreeFile } from '@meshwright/io';
import { FileError, FormatError, type Place, UnsupportedError } from '@meshwright/types';
import { ANY_VERSION, LIST_ATTRIBUTE } from './layout.js';
import { LibraryFailure, loadLibrary, MountedFile } from './library.js';
import { readDataset } from './read-dataset.js';

/** Puts a failure of the library in a user's words. Other errors stay as they are. */
function explain(error: unknown, place: Place): unknown {
  if (!(error instanceof LibraryFailure)) return error;
  const { message } = error;
  const filter = /filter (.*) is not registered/.exec(message);
  if (filter) {
    const problem = `The HDF5 compression filter ${filter[1]} is not supported. Use gzip.`;
    return new UnsupportedError(`${place.file}: ${place.at}: ${problem}`);
  }
  const sizes = /truncated file: eof = (\d+).*stored_eof = (\d+)/.exec(message);
  const problem = sizes
    ? `The file is cut off: it has ${sizes[1]} of its ${sizes[2]} bytes.`
    : `The HDF5 data is damaged or cut off (${message}).`;
  return new FormatError(problem, place, { cause: error });
}

/** A group whose children are read when they are asked for. It keeps no arrays. */
class Group implements TreeObject {
  readonly #names: Set<string>;
  readonly #kept = new Map<string, Tree>();

  constructor(
    names: readonly string[],
    private readonly read: (name: string) => Tree,
  ) {
    this.#names = new Set(names);
  }

  keys(): Iterable<string> {
    return this.#names.values();
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  get(name: string): Tree | undefined {
    if (!this.has(name)) return undefined;
    const child = this.#kept.get(name) ?? this.read(name);
    if (child instanceof Group || typeof child === 'string') this.#kept.set(name, child);
    return child;
  }

  *[Symbol.iterator](): Generator<[string, Tree]> {
    for (const name of this.#names) yield [name, this.get(name)!];
  }
}

class Hdf5File implements TreeFile {
  readonly tree: Tree;
  #fileId: bigint | undefined;

  constructor(
    private readonly file: MountedFile,
    private readonly source: Source,
  ) {
    try {
      this.#fileId = file.call((library) =>
        library.open(file.path, library.H5F_ACC_RDONLY, false, ANY_VERSION, ANY_VERSION),
      );
      this.tree = this.#group(this.#fileId, []);
    } catch (error) {
      this.close();
      throw explain(error, { file: source.name });
    }
  }

  close(): void {
    const fileId = this.#fileId;
    this.#fileId = undefined;
    try {
      if (fileId !== undefined) this.file.call((library) => library.close_file(fileId));
    } catch {
      // Nothing was written, so nothing is lost.
    }
    this.file.unmount();
  }

  #node(names: readonly string[]): Tree {
    const { file, source } = this;
    const fileId = this.#fileId;
    const place = { file: source.name, at: names.join('/') };
    const path = `/${place.at}`;
    if (fileId === undefined) throw new FileError(`${place.file}: The file has been closed.`);
    checkTreeDepth(names.length, place);
    try {
      switch (file.call((library) => library.get_type(fileId, path))) {
        case file.library.H5G_GROUP:
          return this.#group(fileId, names);
        case file.library.H5G_DATASET:
          return readDataset({ file, fileId, fileSize: source.size, path, place });
        case file.library.H5G_TYPE:
          return null;
        default:
          throw new FormatError('The link leads nowhere.', place);
      }
    } catch (error) {
      // The library sees no other files, so an external link always ends here.
      if (!this.#isExternalLink(fileId, path)) throw explain(error, place);
      throw new UnsupportedError(`${place.file}: ${place.at}: External links are not followed.`);
    }
  }

  #isExternalLink(fileId: bigint, path: string): boolean {
    try {
      return 'filename' in this.file.call((library) => library.get_external_link(fileId, path));
    } catch {
      return false;
    }
  }

  #group(fileId: bigint, names: readonly string[]): Tree {
    const path = `/${names.join('/')}`;
    const children = this.file.call((library) => library.get_names(fileId, path, false));
    const attributes = this.file.call((library) => library.get_attribute_names(fileId, path));
    const read = (name: string): Tree => this.#node([...names, name]);
    if (!attributes.includes(LIST_ATTRIBUTE)) return new Group(children, read);
    // A file that does not track the order of creation gives 10 before 2.
    return children.sort((a, b) => Number(a) - Number(b) || 0).map(read);
  }
}

/** Opens the tree in an HDF5 file. */
export async function openHdf5(source: Source): Promise<TreeFile> {
  const library = await loadLibrary();
  const direct = source.readInto ? source : bytesSource(await source.read(0, source.size));
  const read = (target: Uint8Array, position: number): number => direct.readInto!(target, position);
  return new Hdf5File(new MountedFile(library, { size: direct.size, read }), source);
}
