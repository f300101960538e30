// Every contender reads the same numbers from raw files, in this machine's byte order.
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  allocateTypedArray,
  type ArrayHandle,
  type Association,
  type DataSet,
  type ScalarName,
  scalarTypes,
  type Shape,
  toExplicitCells,
  type TypedArray,
  uniformLayoutOf,
} from 'meshwright';

/** Interleaved numbers in a file. */
export interface RawArray {
  readonly file: string;
  readonly type: ScalarName;
  readonly components: number;
  readonly length: number;
}

export interface RawField extends RawArray {
  readonly name: string;
  readonly association: Association;
}

export interface RawGrid {
  readonly kind: 'uniform';
  readonly dimensions: readonly number[];
  readonly origin: readonly number[];
  readonly spacing: readonly number[];
  /** The type of the coordinates. */
  readonly precision: 'float32' | 'float64';
}

export interface RawCells {
  readonly kind: 'unstructured';
  /** The one shape, or that of each cell. */
  readonly shapes: Shape | RawArray;
  readonly offsets: RawArray;
  readonly points: RawArray;
  readonly connectivity: RawArray;
}

export type RawMesh = (RawGrid | RawCells) & { readonly fields: readonly RawField[] };

function saveArray(array: ArrayHandle, file: string): RawArray {
  writeFileSync(file, array.toTypedArray());
  return { file, type: array.type.scalar.name, components: array.type.width, length: array.length };
}

/** Writes the arrays of `data` into `folder`, and describes them. */
export function saveMesh({ cells, points, fields }: DataSet, folder: string): RawMesh {
  const saved = fields.map(({ name, association, values }, n) => ({
    name,
    association,
    ...saveArray(values, join(folder, `field-${n}.raw`)),
  }));
  const layout = uniformLayoutOf(points);
  if (cells.kind !== 'structured' || !layout) {
    const { shapes, offsets, connectivity } = toExplicitCells(cells);
    return {
      kind: 'unstructured',
      shapes: 'shape' in cells ? cells.shape : saveArray(shapes, join(folder, 'shapes.raw')),
      offsets: saveArray(offsets, join(folder, 'offsets.raw')),
      connectivity: saveArray(connectivity, join(folder, 'connectivity.raw')),
      points: saveArray(points, join(folder, 'points.raw')),
      fields: saved,
    };
  }
  return { kind: 'uniform', ...layout, precision: layout.precision.name, fields: saved };
}

/** A new copy of the numbers, in shared memory, which is where Meshwright's readers put them. */
export function loadArray({ file, type, components, length }: RawArray): TypedArray {
  const array = allocateTypedArray(scalarTypes[type], components * length);
  const descriptor = openSync(file, 'r');
  try {
    if (readSync(descriptor, array) < array.byteLength) throw new Error(`${file} is cut off.`);
  } finally {
    closeSync(descriptor);
  }
  return array;
}
