import type { Vec3 } from '@meshwright/types';
import { helper } from '@meshwright/worklet';
import { shapeFunction, siteAt } from './shape-functions.js';

/** The value at some parametric coordinates, from those at a cell's points. */
export const interpolate = helper(
  { shapeFunction, siteAt },
  ({ shapeFunction, siteAt }) =>
    (shape: number, values: readonly number[], at: Readonly<Vec3>): number => {
      const site = siteAt(shape, values.length, at);
      const { first, count } = site.piece;
      let sum = 0;
      for (let n = 0; n < count; n++) sum += shapeFunction(site, n).value * values[first + n];
      return sum;
    },
);

/** As {@link interpolate}, for Vecs. */
export const interpolateVec = helper(
  { shapeFunction, siteAt },
  ({ shapeFunction, siteAt }) =>
    <V extends readonly number[]>(shape: number, values: readonly V[], at: Readonly<Vec3>) => {
      const site = siteAt(shape, values.length, at);
      const { first, count } = site.piece;
      const sum = [...values[first]];
      for (let c = 0; c < sum.length; c++) sum[c] = 0;
      for (let n = 0; n < count; n++) {
        const [share, value] = [shapeFunction(site, n).value, values[first + n]];
        for (let c = 0; c < sum.length; c++) sum[c] += share * value[c];
      }
      return sum as { -readonly [K in keyof V]: number };
    },
);
