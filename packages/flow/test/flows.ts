import { arrayFrom } from '@meshwright/arrays';
import { permutedCells } from '@meshwright/cells';
import { cellField, PartitionedDataSet, pointField, uniformGrid } from '@meshwright/dataset';
import { cleanGrid, tetrahedralize } from '@meshwright/filters';
import { Vec3f64 } from '@meshwright/types';
import { cellsOf, range } from '../../filters/test/meshes.js';

export const valuesOf = (data, name) => [...data.requireField(name).values];

export const linesOf = (data) =>
  cellsOf(data).map(({ pointIds }) => pointIds.map((id) => data.points.get(id)));

export const withFlow = (mesh, velocity) =>
  mesh.withField(pointField('u', arrayFrom(Vec3f64, [...mesh.points].map(velocity))));

export const withCellFlow = (mesh, velocity) =>
  mesh.withField(cellField('u', arrayFrom(Vec3f64, range(mesh.cellCount).map(velocity))));

/** From -2 to 2 along the first `dimension` axes. */
export const cube = (dimension, size = 5) =>
  uniformGrid({
    dimensions: Array(dimension).fill(size),
    origin: Array(dimension).fill(-2),
    spacing: Array(dimension).fill(4 / (size - 1)),
  });

export const rotation = ([x, y]) => [-y, x, 0];

/** Far from linear, so that a velocity taken from the wrong cell shows. */
export const tangled = ([x, y, z]) => [
  Math.sin(1.5 * z) - y,
  x + Math.cos(2 * y) / 3,
  Math.sin(x * y + 1) - z / 3,
];

/** The eight octants of `cube(3, 9)` as grids, with no ghost cells. */
export const gridOctants = (velocity) =>
  new PartitionedDataSet(
    range(8).map((n) => {
      const origin = [n & 1, (n >> 1) & 1, n >> 2].map((half) => 2 * half - 2);
      const grid = uniformGrid({ dimensions: [5, 5, 5], origin, spacing: [0.5, 0.5, 0.5] });
      return withFlow(grid, velocity);
    }),
  );

/** Tetrahedra, whole and dealt into eight partitions whose boxes all overlap. */
export async function dealtTetrahedra(velocity) {
  const whole = await tetrahedralize(withFlow(cube(3, 5), velocity));
  const share = (n) => range(whole.cellCount).filter((cell) => (cell >> 2) % 8 === n);
  const parts = range(8).map((n) =>
    cleanGrid(whole.with({ cells: permutedCells(whole.cells, share(n)) })),
  );
  return [whole, new PartitionedDataSet(await Promise.all(parts))];
}
