import type { Vec3 } from '@meshwright/types';

type Place = readonly number[];

/**
 * The methods of a `Boundary`, each with the point's position and the grid's dimensions before its
 * own arguments. They are in the worklet subset, so every device uses these same functions.
 */
export const boundaryMethods = {
  hasRadius(at: Place, size: Place, radius: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      if (size[axis] > 1 && (at[axis] < radius || at[axis] + radius >= size[axis])) return false;
    }
    return true;
  },
  hasRadiusAlong(at: Place, size: Place, axis: number, radius: number): boolean {
    return at[axis] >= radius && at[axis] + radius < size[axis];
  },
  hasNeighbor(at: Place, size: Place, di: number, dj: number, dk: number): boolean {
    const [i, j, k] = [at[0] + di, at[1] + dj, at[2] + dk];
    return i >= 0 && i < size[0] && j >= 0 && j < size[1] && k >= 0 && k < size[2];
  },
  hasNeighborAlong(at: Place, size: Place, axis: number, offset: number): boolean {
    return at[axis] + offset >= 0 && at[axis] + offset < size[axis];
  },
  clamp(at: Place, size: Place, di: number, dj: number, dk: number): Vec3 {
    const offset: Vec3 = [di, dj, dk];
    for (let axis = 0; axis < 3; axis++) {
      offset[axis] = Math.min(Math.max(at[axis] + offset[axis], 0), size[axis] - 1) - at[axis];
    }
    return offset;
  },
};
