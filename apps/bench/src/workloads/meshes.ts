import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  castArray,
  cellAverage,
  copyArray,
  type DataSet,
  explicitCells,
  Float64,
  gyroid,
  readDataSet,
  Shape,
  toExplicitCells,
} from 'meshwright';
import type { Workload } from './workload.js';

type Input = Workload['input'];

const sizeAt = (size: number, scale: number): number =>
  Math.round((size - 1) * Math.cbrt(scale)) + 1;

export const grid =
  (size: number): Input =>
  (scale) =>
    gyroid({ dimensions: sizeAt(size, scale) });

export const tetrahedra: Input = (scale) =>
  gyroid({ dimensions: sizeAt(72, scale), cells: 'tetrahedra' });

/** The same mesh, changed by `change`. */
function changed(input: Input, change: (data: DataSet) => DataSet | Promise<DataSet>): Input {
  return async (scale) => change((await input(scale))!);
}

/** With the field in the cells alone. */
export const zoned = (input: Input): Input =>
  changed(input, (data) => cellAverage(data, { field: 'gyroid', fieldsToPass: 'none' }));

/** With the field and any stored points in float64. */
export const inFloat64 = (input: Input): Input =>
  changed(input, (data) =>
    data.with({
      points:
        data.cells.kind === 'structured' ? data.points : copyArray(castArray(data.points, Float64)),
      fields: data.fields.map((field) => ({
        ...field,
        values: copyArray(castArray(field.values, Float64)),
      })),
    }),
  );

/** The two wedges of a hexahedron, each wound as VTK has it. */
const WEDGES = [0, 2, 1, 4, 6, 5, 0, 3, 2, 4, 7, 6];

/** A 100³ grid with every other column of its cells cut into wedges. */
export const mixedCells: Input = changed(grid(100), (data) => {
  const hexahedra = toExplicitCells(data.cells).connectivity.toTypedArray();
  const [shapes, offsets, ids]: number[][] = [[], [0], []];
  const perLayer = Math.round(Math.cbrt(data.cellCount)) ** 2;
  for (let cell = 0; cell < data.cellCount; cell++) {
    const corners = hexahedra.subarray(8 * cell, 8 * cell + 8);
    const isCut = (cell % perLayer) % 2 === 1;
    for (const part of isCut ? [WEDGES.slice(0, 6), WEDGES.slice(6)] : [[0, 1, 2, 3, 4, 5, 6, 7]]) {
      shapes.push(isCut ? Shape.wedge : Shape.hexahedron);
      offsets.push(ids.push(...part.map((corner) => corners[corner])));
    }
  }
  const cells = explicitCells({ shapes, offsets, connectivity: ids, pointCount: data.pointCount });
  return data.with({ cells });
});

export const IRON_PROTEIN = 'vtk/ironProt.vtk';

/** The path of a file in the folder that MESHWRIGHT_CORPUS names, if it is there. */
export function inCorpus(path: string): string | undefined {
  const file = join(process.env.MESHWRIGHT_CORPUS ?? '', path);
  return existsSync(file) ? file : undefined;
}

/** One field of a file of the corpus. */
export const corpusFile =
  (path: string, field: string): Input =>
  async () => {
    const file = inCorpus(path);
    return file ? readDataSet(file, { fields: [field] }) : undefined;
  };
