import type { Tree } from '@meshwright/blueprint';
import type { Source } from '@meshwright/io';
import { FormatError, type Place, UnsupportedError } from '@meshwright/types';
import { cutOff, damaged, externalLink } from '../errors.js';
import { LIST_ATTRIBUTE } from '../layout.js';
import { type Library, LibraryFailure, MountedFile } from './mounted-file.js';
import { readDataset } from './read-dataset.js';

/** Lets the library choose the versions of the file format. */
const ANY_VERSION = -1;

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
  return sizes ? cutOff(Number(sizes[1]), Number(sizes[2]), place) : damaged(message, place, error);
}

/** The names in a group, and whether it is a list. */
export interface Listing {
  readonly names: string[];
  readonly isList: boolean;
}

/** A file that the HDF5 library has open. */
export class LibraryFile {
  readonly #file: MountedFile;
  readonly #id: bigint;

  constructor(
    library: Library,
    private readonly source: Required<Source>,
  ) {
    const read = (target: Uint8Array, position: number): number =>
      source.readInto(target, position);
    const file = (this.#file = new MountedFile(library, { size: source.size, read }));
    try {
      this.#id = file.call(() =>
        library.open(file.path, library.H5F_ACC_RDONLY, false, ANY_VERSION, ANY_VERSION),
      );
    } catch (error) {
      file.unmount();
      throw explain(error, { file: source.name });
    }
  }

  /** What lies at the path of `place`. */
  read(place: Required<Place>): Listing | { readonly leaf: Tree } {
    const [file, fileId, path] = [this.#file, this.#id, `/${place.at}`];
    try {
      switch (
        place.at === ''
          ? file.library.H5G_GROUP
          : file.call((library) => library.get_type(fileId, path))
      ) {
        case file.library.H5G_GROUP:
          return file.call((library) => ({
            names: library.get_names(fileId, path, false),
            isList: library.get_attribute_names(fileId, path).includes(LIST_ATTRIBUTE),
          }));
        case file.library.H5G_DATASET:
          return { leaf: readDataset({ file, fileId, fileSize: this.source.size, path, place }) };
        case file.library.H5G_TYPE:
          return { leaf: null };
        default:
          throw new FormatError('The link leads nowhere.', place);
      }
    } catch (error) {
      // The library sees no other files, so an external link always ends here.
      throw this.#isExternalLink(path) ? externalLink(place) : explain(error, place);
    }
  }

  close(): void {
    try {
      this.#file.call((library) => library.close_file(this.#id));
    } catch {
      // Nothing was written, so nothing is lost.
    }
    this.#file.unmount();
  }

  #isExternalLink(path: string): boolean {
    try {
      return 'filename' in this.#file.call((library) => library.get_external_link(this.#id, path));
    } catch {
      return false;
    }
  }
}
