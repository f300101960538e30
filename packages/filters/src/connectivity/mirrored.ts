import { tripleProduct } from '@meshwright/cell-math/internal';
import { type ArrayReader, helper } from '@meshwright/worklet';

/** Meshes mix right- and left-handed cells freely, so the geometry has to say which way is out. */
export const isMirrored = helper(
  { tripleProduct },
  ({ tripleProduct }) =>
    (
      points: readonly (readonly number[])[],
      weights: ArrayReader<readonly number[]>,
      first: number,
    ): boolean => {
      // prettier-ignore
      const axes = [[0, 0, 0], [0, 0, 0], [0, 0, 0]];
      const origin = points[0];
      if (points.length === 4) {
        // A tetrahedron's axes are its edges from the first point.
        for (let axis = 0; axis < 3; axis++) {
          const point = points[axis + 1];
          for (let c = 0; c < 3; c++) axes[axis][c] = point[c] - origin[c];
        }
        return tripleProduct(axes[0], axes[1], axes[2]) < 0;
      }
      for (let n = 1; n < points.length; n++) {
        const [point, weight] = [points[n], weights.get(first + n)];
        for (let axis = 0; axis < 3; axis++) {
          for (let c = 0; c < 3; c++) axes[axis][c] += weight[axis] * (point[c] - origin[c]);
        }
      }
      return tripleProduct(axes[0], axes[1], axes[2]) < 0;
    },
);
