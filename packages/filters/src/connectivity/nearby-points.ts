// Finds points that coincide, through a hash table of the cubes of space that they lie in.
import { type ArrayHandle, indexArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Float64, Id, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  atomic,
  bucketByKey,
  constant,
  fieldIn,
  helper,
  mapField,
  wholeIn,
} from '@meshwright/worklet';
import { unite } from './disjoint-sets.js';

/** A cube's side in tolerances. The wider it is, the fewer points have to look into a second cube. */
const SIDE = 8;

/** With no tolerance, each position is a cube of its own. */
const cubeOf = helper(
  { SIDE },
  ({ SIDE }) =>
    (x: number, tolerance: number): number =>
      tolerance > 0 ? Math.floor(x / (SIDE * tolerance) + 0.5) : x,
);

/** Worklets cannot see a float's bits, but its logarithm tells values apart at every scale. */
function bucketOf(cube: Readonly<Vec3>, buckets: number): number {
  let mixed = 0;
  for (const x of cube) {
    const scaled = x === 0 ? 0.5 : Math.log(Math.min(Math.abs(x), 1e38)) * 0x100000;
    const whole = Math.floor(scaled);
    mixed = Math.imul(mixed ^ whole ^ (x < 0 ? -1 : 0), 0x9e3779b1);
    mixed = Math.imul(mixed ^ (mixed >>> 15) ^ ((scaled - whole) * 0x40000000), 0x2c1b3c6d);
    mixed ^= mixed >>> 15;
  }
  return (mixed & 0x7fffffff) % buckets;
}

const isFinitePoint = ([x, y, z]: Readonly<Vec3>): boolean =>
  Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z);

const hashPoints = mapField({
  name: 'hashPoints',
  args: { point: fieldIn(Vec3f64), tolerance: constant(Float64), buckets: constant(Id) },
  returns: Id,
  uses: { cubeOf, bucketOf, isFinitePoint },
  body: ({ point, tolerance, buckets, index }, { cubeOf, bucketOf, isFinitePoint }) => {
    if (!isFinitePoint(point)) return index;
    const [x, y, z] = point;
    return bucketOf([cubeOf(x, tolerance), cubeOf(y, tolerance), cubeOf(z, tolerance)], buckets);
  },
});

const uniteNeighbors = mapField({
  name: 'uniteNearbyPoints',
  args: {
    points: wholeIn(Vec3f64),
    tolerance: constant(Float64),
    offsets: wholeIn(Id),
    members: wholeIn(Id),
    sets: atomic(Id),
  },
  uses: { cubeOf, bucketOf, isFinitePoint, unite, vecMath },
  body: (
    { points, tolerance, offsets, members, sets, index },
    { cubeOf, bucketOf, isFinitePoint, unite, vecMath },
  ) => {
    const point = points.get(index);
    if (!isFinitePoint(point)) return;
    const [low, high] = [[...point], [...point]];
    let straddled = 0;
    for (let c = 0; c < 3; c++) {
      low[c] = cubeOf(point[c] - tolerance, tolerance);
      high[c] = cubeOf(point[c] + tolerance, tolerance);
      if (low[c] !== high[c]) straddled |= 1 << c;
    }
    for (let corner = 0; corner <= straddled; corner++) {
      if ((corner & ~straddled) !== 0) continue;
      const cube: Vec3 = [
        corner & 1 ? high[0] : low[0],
        corner & 2 ? high[1] : low[1],
        corner & 4 ? high[2] : low[2],
      ];
      const bucket = bucketOf(cube, points.length);
      for (let at = offsets.get(bucket); at < offsets.get(bucket + 1); at++) {
        const other = members.get(at);
        if (other === index) continue;
        const place = points.get(other);
        // A lower point in the very same place has the same neighbours, and sees to them.
        const isSame = vecMath.equals(place, point);
        if (isSame || (tolerance > 0 && vecMath.distance(place, point) <= tolerance))
          unite(sets, index, other);
        if (isSame && other < index) return;
      }
    }
  },
});

/**
 * Joins the `sets` of points that lie within `tolerance` of each other.
 * A point that is not finite is near none.
 */
export async function uniteNearbyPoints(
  { points, tolerance, sets }: { points: ArrayHandle; tolerance: number; sets: IdArray },
  context: FilterContext,
): Promise<void> {
  const count = points.length;
  const keys = await context.invoke(hashPoints, { point: points, tolerance, buckets: count });
  const { offsets, values: members } = await bucketByKey(keys, indexArray(count), count, context);
  await context.invoke(uniteNeighbors, { points, tolerance, offsets, members, sets }, { count });
}
