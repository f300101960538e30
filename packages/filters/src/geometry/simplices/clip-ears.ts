// Ear clipping (Meisters 1975), for polygons in space that may be concave or not quite flat.
import { type Vec3, vecMath } from '@meshwright/types';
import { type ArrayReader, type ArrayWriter, helper } from '@meshwright/worklet';

type Place = Readonly<Vec3>;
type Points = ArrayReader<Vec3>;
type Ids = ArrayWriter<number>;

/** A corner whose sine is less than this is straight, as at a hanging node in single precision. */
const STRAIGHT = 1e-6;

/** The sine of the turn at `b` on the way from `a` to `c`, about the unit vector `up`. */
const turn = helper(
  { vecMath },
  ({ vecMath: { subtract, cross, dot, magnitude } }) =>
    (a: Place, b: Place, c: Place, up: Vec3): number => {
      const [before, after] = [subtract(b, a), subtract(c, b)];
      const lengths = magnitude(before) * magnitude(after);
      return lengths > 0 ? dot(cross(before, after), up) / lengths : 0;
    },
);

/** Whether a quad has no corner that turns against the others. */
export const isConvexQuad = helper(
  { turn, STRAIGHT, vecMath },
  ({ turn, STRAIGHT, vecMath: { subtract, cross, normalize } }) =>
    (a: Place, b: Place, c: Place, d: Place): boolean => {
      const up = normalize(cross(subtract(c, a), subtract(d, b)));
      const least = Math.min(
        turn(a, b, c, up),
        turn(b, c, d, up),
        turn(c, d, a, up),
        turn(d, a, b, up),
      );
      return least >= -STRAIGHT;
    },
);

const normalOfRing = helper(
  { vecMath },
  ({ vecMath: { subtract, cross, normalize } }) =>
    (points: Points, ring: Ids, first: number, end: number): Vec3 => {
      const origin = points.get(ring.get(first));
      const sum: Vec3 = [0, 0, 0];
      for (let at = first + 2; at < end; at++) {
        const area = cross(
          subtract(points.get(ring.get(at - 1)), origin),
          subtract(points.get(ring.get(at)), origin),
        );
        for (let c = 0; c < 3; c++) sum[c] += area[c];
      }
      return normalize(sum);
    },
);

/** Whether a point of the ring lies in or on a triangle, other than at its corners. */
const isBlocked = helper(
  { turn, STRAIGHT, equals: vecMath.equals },
  ({ turn, STRAIGHT, equals }) =>
    (
      points: Points,
      ring: Ids,
      first: number,
      end: number,
      [a, b, c]: Vec3[],
      up: Vec3,
    ): boolean => {
      for (let at = first; at < end; at++) {
        const p = points.get(ring.get(at));
        if (equals(p, a) || equals(p, b) || equals(p, c)) continue;
        if (
          turn(c, a, p, up) >= -STRAIGHT &&
          turn(a, b, p, up) >= -STRAIGHT &&
          turn(b, c, p, up) >= -STRAIGHT
        )
          return true;
      }
      return false;
    },
);

/**
 * The first corner from `from` on that can be cut off. Only a ring that has no area or crosses
 * itself has none, and then its straightest corner serves.
 */
const findEar = helper(
  { turn, isBlocked, STRAIGHT },
  ({ turn, isBlocked, STRAIGHT }) =>
    (points: Points, ring: Ids, first: number, end: number, from: number, up: Vec3): number => {
      let [at, straightest, least] = [from, from, 2];
      for (let tried = first; tried < end; tried++) {
        const next = at + 1 < end ? at + 1 : first;
        const a = points.get(ring.get(at > first ? at - 1 : end - 1));
        const [b, c] = [points.get(ring.get(at)), points.get(ring.get(next))];
        const sine = turn(a, b, c, up);
        if (sine > STRAIGHT && !isBlocked(points, ring, first, end, [a, b, c], up)) return at;
        if (Math.abs(sine) < least) [straightest, least] = [at, Math.abs(sine)];
        at = next;
      }
      return straightest;
    },
);

/**
 * Fills `ids` from `start` to `end` with the triangles of the polygon whose points are the last
 * `size` of those entries: the triangles grow as the ring shrinks, so no other memory is needed.
 * A convex polygon becomes the fan about its first point.
 */
export const clipEars = helper(
  { normalOfRing, findEar },
  ({ normalOfRing, findEar }) =>
    (points: Points, ids: Ids, start: number, end: number, size: number): void => {
      const up = normalOfRing(points, ids, end - size, end);
      let ear = end - size + 1;
      for (let first = end - size, to = start; first < end - 3; first++, to += 3) {
        ear = findEar(points, ids, first, end, ear, up);
        const before = ids.get(ear > first ? ear - 1 : end - 1);
        const [tip, after] = [ids.get(ear), ids.get(ear + 1 < end ? ear + 1 : first)];
        for (let at = ear; at > first; at--) ids.set(at, ids.get(at - 1));
        ids.set(to, before);
        ids.set(to + 1, tip);
        ids.set(to + 2, after);
        ear = ear + 1 < end ? ear + 1 : first + 1;
      }
    },
);
