import { tripleProduct } from '@meshwright/cell-math/internal';
import type { FilterContext } from '@meshwright/engine';
import { Id3, Int32, Vec3f64 } from '@meshwright/types';
import { constant, type GridArgument, gridIn, mapField, reduce } from '@meshwright/worklet';

/** Cells are sampled all over the grid, because some may be collapsed. */
const SAMPLES_PER_AXIS = 4;

const sampleHandedness = mapField({
  name: 'sampleHandedness',
  args: { points: gridIn(Vec3f64), size: constant(Id3) },
  returns: Int32,
  uses: { tripleProduct, n: SAMPLES_PER_AXIS },
  body: ({ points, size, index }, { tripleProduct, n }) => {
    const at = [index % n, Math.floor(index / n) % n, Math.floor(index / (n * n))];
    for (let axis = 0; axis < 3; axis++)
      at[axis] = Math.floor(((size[axis] - 1) * (at[axis] + 0.5)) / n);
    const [i, j, k] = at;
    const corner = points.get(i, j, k);
    const axes = [points.get(i + 1, j, k), points.get(i, j + 1, k), points.get(i, j, k + 1)];
    for (const axis of axes) for (let c = 0; c < 3; c++) axis[c] -= corner[c];
    return Math.sign(tripleProduct(axes[0], axes[1], axes[2]));
  },
});

/** Whether the axes of a 3-D grid form a left-handed system. */
export async function isMirroredGrid(
  points: GridArgument,
  context: FilterContext,
): Promise<boolean> {
  const [nx, ny, nz] = points.dimensions;
  const signs = await context.invoke(
    sampleHandedness,
    { points, size: [nx, ny, nz] },
    { count: SAMPLES_PER_AXIS ** 3 },
  );
  return (await reduce(signs, context)) < 0;
}
