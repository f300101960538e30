import { allocateTypedArray } from '@meshwright/arrays';
import type { Tree } from '@meshwright/blueprint';
import { decodeCString } from '@meshwright/io/internal';
import {
  FormatError,
  LimitError,
  type Place,
  type ScalarType,
  scalarTypes,
  UInt8,
  UnsupportedError,
} from '@meshwright/types';
import type { Metadata } from 'h5wasm';
import { mostBytesIn, TypeClass } from '../layout.js';
import { type MountedFile, SLICE_BYTES } from './mounted-file.js';

const SPACE_PADDED = 2;

/** A dataset in an open file. */
export interface DatasetHandle {
  readonly file: MountedFile;
  readonly fileId: bigint;
  readonly fileSize: number;
  readonly path: string;
  readonly place: Required<Place>;
}

function scalarTypeOf({ type, size, signed }: Metadata): ScalarType | undefined {
  const isInteger = type === TypeClass.integer || type === TypeClass.enumeration;
  if (!isInteger && type !== TypeClass.float) return undefined;
  return Object.values(scalarTypes).find(
    (each) =>
      each.bytes === size && (isInteger ? !each.isFloat && each.isSigned === signed : each.isFloat),
  );
}

/** Fills `target` with the dataset's bytes, little-endian, in runs along its first axis. */
function readBytes(
  { file, fileId, path }: DatasetHandle,
  meta: Metadata,
  target: Uint8Array,
): void {
  if (target.length === 0) return;
  const [rows = 1, ...rest] = meta.shape!;
  const rowBytes = target.length / rows;
  // Whole chunks, so that none is decompressed twice.
  const chunkRows = meta.chunks?.[0] || 1;
  const step = Math.min(rows, chunkRows * Math.ceil(SLICE_BYTES / (chunkRows * rowBytes)));
  file.withHeap(step * rowBytes, (address, view) => {
    for (let row = 0; row < rows; row += step) {
      const count = Math.min(step, rows - row);
      const slice = [
        [count, ...rest],
        [row, ...rest.map(() => 0)],
        [1, ...rest.map(() => 1)],
      ];
      const [counts, starts, strides] = slice.map((each) =>
        step < rows ? each.map(BigInt) : null,
      );
      file.call((library) =>
        library.get_dataset_data(fileId, path, counts, starts, strides, address),
      );
      target.set(view().subarray(0, count * rowBytes), row * rowBytes);
    }
  });
}

function readVariableStrings({ file, fileId, path }: DatasetHandle, meta: Metadata): string[] {
  return file.withHeap(meta.total_size * meta.size, (address, view) => {
    file.call((library) => library.get_dataset_data(fileId, path, null, null, null, address));
    const pointers = new Uint32Array(view().slice().buffer);
    const strings = Array.from(pointers, (pointer) => file.library.UTF8ToString(pointer));
    file.call((library) => library.reclaim_vlen_memory(fileId, path, '', address));
    return strings;
  });
}

/** Conduit writes a string as an array of single characters. Other programs write it as one value. */
function readFixedStrings(dataset: DatasetHandle, meta: Metadata): string[] {
  const bytes = allocateTypedArray(UInt8, meta.total_size * meta.size);
  readBytes(dataset, meta, bytes);
  const [count, size] = meta.size === 1 ? [1, bytes.length] : [meta.total_size, meta.size];
  return Array.from({ length: count }, (_, index) => {
    const padded = bytes.subarray(index * size, (index + 1) * size);
    const text = decodeCString(padded);
    return meta.strpad === SPACE_PADDED && meta.size > 1 ? text.trimEnd() : text;
  });
}

/** A dataset as a leaf. One of several dimensions is flattened, as Conduit does. */
export function readDataset(dataset: DatasetHandle): Tree {
  const { file, fileId, fileSize, path, place } = dataset;
  const where = `${place.file}: ${place.at}`;
  const meta = file.call((library) => library.get_dataset_metadata(fileId, path));
  if (meta.shape === null) return null;
  if (meta.virtual_sources) {
    throw new UnsupportedError(`${where}: Virtual datasets are not followed.`);
  }
  const size = meta.total_size * meta.size;
  if (size > mostBytesIn(fileSize, Boolean(meta.chunks))) {
    throw new FormatError(`A file of ${fileSize} bytes cannot hold the ${size} declared.`, place);
  }

  if (meta.type === TypeClass.string) {
    const strings = meta.vlen
      ? readVariableStrings(dataset, meta)
      : readFixedStrings(dataset, meta);
    return strings.length === 1 ? strings[0] : strings;
  }
  const type = scalarTypeOf(meta);
  if (!type) {
    throw new UnsupportedError(
      `${where}: Only strings, integers, and floats of 32 or 64 bits are supported.`,
    );
  }
  const numbers = allocateTypedArray(type, meta.total_size);
  try {
    readBytes(dataset, meta, new Uint8Array(numbers.buffer));
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new LimitError(`${where}: Cannot hold ${size} bytes in one array.`, { cause });
  }
  return numbers;
}
