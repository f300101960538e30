import {
  checkTreeDepth,
  isTreeList,
  isTreeObject,
  type Tree,
  type TreeList,
  type TreeObject,
} from '@meshwright/blueprint';
import {
  FileError,
  isTypedArray,
  scalarTypeOf,
  type TypedArray,
  UnsupportedError,
} from '@meshwright/types';
import { ANY_VERSION, LIST_ATTRIBUTE, TypeClass } from './layout.js';
import { type Library, LibraryFailure, loadLibrary, MountedFile, SLICE_BYTES } from './library.js';
import { PagedFile } from './paged-file.js';

type Description = Parameters<Library['create_dataset']>[3];

const ASCII = 0;
const CHUNK_BYTES = 1 << 20;

function describe(values: TypedArray): Description {
  const { bytes, isFloat, isSigned } = scalarTypeOf(values);
  return {
    type: isFloat ? TypeClass.float : TypeClass.integer,
    size: bytes,
    signed: isSigned,
    littleEndian: true,
    vlen: false,
    total_size: values.length,
    shape: [BigInt(values.length)],
    maxshape: null,
  };
}

class TreeWriter {
  constructor(
    private readonly file: MountedFile,
    private readonly fileId: bigint,
  ) {}

  children(tree: TreeObject | TreeList, path: string, depth: number): void {
    checkTreeDepth(depth);
    if (isTreeList(tree)) {
      const mark = Int32Array.of(1);
      this.#send(mark, (library, address) =>
        library.create_attribute(this.fileId, `${path}/`, LIST_ATTRIBUTE, address, describe(mark)),
      );
    }
    for (const [name, child] of isTreeList(tree) ? tree.entries() : tree) {
      if (/^\.?$|[/\0]/.test(String(name))) {
        throw new UnsupportedError(
          `HDF5 cannot hold the name ${JSON.stringify(name)} in ${path}/.`,
        );
      }
      this.#node(child, `${path}/${name}`, depth + 1);
    }
  }

  #node(tree: Tree, path: string, depth: number): void {
    if (typeof tree === 'string') {
      if (tree.includes('\0')) {
        throw new UnsupportedError(
          `HDF5 cannot hold the NUL in ${JSON.stringify(tree)} at ${path}.`,
        );
      }
      const characters = new TextEncoder().encode(`${tree}\0`);
      this.#dataset(path, characters, {
        ...describe(characters),
        type: TypeClass.string,
        cset: ASCII,
      });
    } else if (isTypedArray(tree)) {
      if (tree.byteLength > SLICE_BYTES) this.#largeDataset(path, tree);
      else this.#dataset(path, tree, describe(tree));
    } else {
      // h5wasm cannot make Conduit's null dataspace, so an empty node is an empty group.
      this.file.call((library) => library.create_group(this.fileId, path, true));
      if (tree !== null) this.children(tree, path, depth);
    }
  }

  #dataset(path: string, values: TypedArray, description: Description): void {
    this.#send(values, (library, address) =>
      library.create_dataset(this.fileId, path, address, description),
    );
  }

  /** A dataset is made with all its values, unless it is chunked and grows afterwards. */
  #largeDataset(path: string, values: TypedArray): void {
    const [length, empty] = [BigInt(values.length), values.subarray(0, 0)];
    const chunks = [BigInt(CHUNK_BYTES / values.BYTES_PER_ELEMENT)];
    this.#dataset(path, empty, { ...describe(empty), maxshape: [length], chunks } as Description);
    this.file.call((library) => library.resize_dataset(this.fileId, path, [length]));
    const step = SLICE_BYTES / values.BYTES_PER_ELEMENT;
    for (let start = 0; start < values.length; start += step) {
      const slice = values.subarray(start, start + step);
      const [count, offset] = [[BigInt(slice.length)], [BigInt(start)]];
      this.#send(slice, (library, address) =>
        library.set_dataset_data(this.fileId, path, count, offset, [1n], address),
      );
    }
  }

  /** Copies `values` to the library's heap for the length of one call. */
  #send(values: TypedArray, action: (library: Library, address: bigint) => unknown): void {
    this.file.withHeap(values.byteLength, (address, view) => {
      view().set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
      this.file.call((library) => action(library, address));
    });
  }
}

/** The bytes of an HDF5 file that holds `tree` as Conduit lays it out. */
export async function* encodeHdf5(tree: Tree): AsyncGenerator<Uint8Array> {
  if (!isTreeObject(tree) && !isTreeList(tree)) {
    throw new UnsupportedError('The top of an HDF5 file is an object or a list, not a leaf.');
  }
  const pages = new PagedFile();
  const file = new MountedFile(await loadLibrary(), pages);
  try {
    const fileId = file.call((library) =>
      library.open(file.path, library.H5F_ACC_TRUNC, true, ANY_VERSION, ANY_VERSION),
    );
    try {
      new TreeWriter(file, fileId).children(tree, '', 0);
    } finally {
      file.call((library) => library.close_file(fileId));
    }
  } catch (cause) {
    if (!(cause instanceof LibraryFailure)) throw cause;
    throw new FileError(`Cannot write HDF5: ${cause.message}.`, { cause });
  } finally {
    file.unmount();
  }
  yield* pages.content();
}
