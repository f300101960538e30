// A point inside each solid that sees all of its faces. It is a mean of the solid's own points, some
// perhaps taken several times, so every field has a value there, and a linear one the exact value.
import { type ArrayHandle, discardArray, ListArray } from '@meshwright/arrays';
import type { CellPoints } from '@meshwright/cell-math';
import type { CellSet } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { allocateLists, endsOf, startsOf } from '@meshwright/engine/internal';
import { Id, Id4, MAX_ID, UInt8, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  type ArrayReader,
  type ArrayWriter,
  fieldIn,
  helper,
  pointsIn,
  reduce,
  visitCells,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { cornerPrecedes, firstCorner } from '../simplices/first-corner.js';
import type { Bases } from './bases.js';

/** How many steps a centre may take out of hiding. */
const MOST_STEPS = 200;

/** Less than this share of a length is rounding. */
const NOISE = 1e-6;

/** One solid: its own points, and its run of the bases. */
interface Solid {
  readonly corners: CellPoints;
  readonly pointIds: readonly number[];
  readonly points: ArrayReader<Vec3>;
  readonly bases: ArrayReader<readonly number[]>;
  readonly start: number;
  readonly end: number;
}

/** The base that `place` is least far inside: that distance, and its unit normal. */
const tightestBase = helper(
  { vecMath, NOISE },
  ({ vecMath: { add, subtract, cross, dot, magnitude, scale }, NOISE }) =>
    (
      { points, bases, start, end }: Solid,
      place: Readonly<Vec3>,
    ): { room: number; inward: Vec3 } => {
      let [room, isFirst] = [0, true];
      let inward: Vec3 = [0, 0, 0];
      for (let at = start; at < end; at++) {
        const [i, j, k, l] = bases.get(at);
        const [a, b] = [subtract(place, points.get(i)), subtract(place, points.get(j))];
        const [c, d] = [subtract(place, points.get(k)), subtract(place, points.get(l))];
        const [across, along] = [subtract(c, a), subtract(d, b)];
        const area = cross(across, along);
        const size = magnitude(area);
        if (!(size > NOISE * magnitude(across) * magnitude(along))) continue;
        const height = dot(area, add(add(a, b), add(c, d))) / (4 * size);
        if (isFirst || height < room)
          [room, inward, isFirst] = [height, scale(area, 1 / size), false];
      }
      return { room, inward };
    },
);

/**
 * Starts from the plain mean, and while a face is hidden, takes in once more the point that lies
 * farthest inside all the faces that were in the way so far. That is fictitious play between points
 * and faces, which tends to the place with most room (Robinson 1951).
 *
 * Lists the points in `among`, the first of them first. Gives the best of at most `steps` steps.
 */
const seekCenter = helper(
  { firstCorner, cornerPrecedes, tightestBase, vecMath, NOISE },
  ({
    firstCorner,
    cornerPrecedes,
    tightestBase,
    vecMath: { add, subtract, dot, magnitude, scale },
    NOISE,
  }) =>
    (
      solid: Solid,
      steps: number,
      among: ArrayWriter<number>,
      first: number,
    ): { count: number; room: number; noise: number } => {
      const { corners, pointIds } = solid;
      const size = corners.length;
      const lead = firstCorner(corners, pointIds);
      const origin = corners[lead];
      let [sum, pull]: Vec3[] = [
        [0, 0, 0],
        [0, 0, 0],
      ];
      let noise = 0;
      for (let n = 0; n < size; n++) {
        const arm = subtract(corners[n], origin);
        [sum, noise] = [add(sum, arm), Math.max(noise, NOISE * magnitude(arm))];
        among.set(first + n, pointIds[(lead + n) % size]);
      }

      let [count, most] = [size, 0];
      for (let taken = size; ; taken++) {
        const { room, inward } = tightestBase(solid, add(origin, scale(sum, 1 / taken)));
        if (taken === size || room > most + noise || room > noise) [count, most] = [taken, room];
        if (room > noise || taken === size + steps) break;
        pull = add(pull, inward);
        let next = lead;
        for (let n = 0; n < size; n++) {
          const gain = dot(pull, subtract(corners[n], corners[next]));
          if (gain > noise || (gain >= -noise && cornerPrecedes(corners, pointIds, n, next)))
            next = n;
        }
        sum = add(sum, subtract(corners[next], origin));
        among.set(first + taken, pointIds[next]);
      }
      return { count, room: most, noise };
    },
);

const solidIn = {
  corners: pointsIn(Vec3f64),
  points: wholeIn(Vec3f64),
  bases: wholeIn(Id4),
  start: fieldIn(Id),
  end: fieldIn(Id),
  among: wholeOut(Id),
};

/** Some solids are seen whole only from a corner. The centre then lies there, and some cones are flat. */
const planCenter = visitCells({
  name: 'planCenter',
  args: solidIn,
  returns: { count: Id, corner: Id, overlaps: UInt8 },
  uses: { seekCenter, tightestBase, cornerPrecedes, MOST_STEPS },
  body: (inputs, { seekCenter, tightestBase, cornerPrecedes, MOST_STEPS }) => {
    const { corners, pointIds, pointCount, points, bases, start, end, among } = inputs;
    const solid = { corners, pointIds, points, bases, start, end };
    const { count, room, noise } = seekCenter(solid, MOST_STEPS, among, 0);
    if (!(room < -noise)) return { count, corner: -1, overlaps: 0 };
    let corner = -1;
    for (let n = 0; n < pointCount; n++) {
      if (tightestBase(solid, corners[n]).room < -noise) continue;
      if (corner < 0 || cornerPrecedes(corners, pointIds, n, corner)) corner = n;
    }
    return { count: corner < 0 ? count : 1, corner, overlaps: corner < 0 ? 1 : 0 };
  },
});

const writeCenter = visitCells({
  name: 'writeCenter',
  args: { ...solidIn, count: fieldIn(Id), corner: fieldIn(Id), first: fieldIn(Id) },
  uses: { seekCenter },
  body: (inputs, { seekCenter }) => {
    const { corners, pointIds, pointCount, points, bases, start, end, among } = inputs;
    const { count, corner, first } = inputs;
    if (corner >= 0) among.set(first, pointIds[corner]);
    else
      seekCenter(
        { corners, pointIds, points, bases, start, end },
        count - pointCount,
        among,
        first,
      );
  },
});

/** For each of `cells`, which all have points: those that its centre is the mean of. */
export async function centersOf(
  cells: CellSet,
  points: ArrayHandle,
  { bases, offsets }: Bases,
  context: FilterContext,
): Promise<ListArray<typeof Id>> {
  const solids = {
    cells,
    corners: points,
    points,
    bases,
    start: startsOf(offsets),
    end: endsOf(offsets),
  };
  const { overlaps, ...plan } = await context.invoke(planCenter, {
    ...solids,
    among: discardArray(Id, MAX_ID),
  });
  if ((await reduce(overlaps, context)) > 0)
    context.warn(
      'some polyhedra are too concave to be seen whole from one place, so their pieces overlap.',
    );
  const lists = await allocateLists(plan.count, context);
  const [first, among] = [startsOf(lists.offsets), lists.connectivity];
  await context.invoke(writeCenter, { ...solids, ...plan, first, among });
  return new ListArray(among, lists.offsets);
}
