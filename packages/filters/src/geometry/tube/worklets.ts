import { Float64, Id, Id3, type Vec3, Vec3f, Vec3f64, vecMath } from '@meshwright/types';
import {
  AnyVec,
  constant,
  fieldIn,
  floatLike,
  helper,
  mapField,
  pointsIn,
  visitCells,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';

/** The first point after the `n`th that lies elsewhere, or the number of points if none does. */
const nextApart = helper(
  { vecMath },
  ({ vecMath }) =>
    (points: readonly Readonly<Vec3>[], n: number): number => {
      let next = n + 1;
      while (next < points.length && !(vecMath.distance(points[next], points[n]) > 0)) next++;
      return next;
    },
);

/** For each line: a ring at each point that differs from the last, or none if it has no length. */
export const sizeTube = visitCells({
  name: 'sizeTube',
  args: { points: pointsIn(Vec3f64), sides: constant(Id), perCap: constant(Id) },
  returns: { rings: Id, triangles: Id },
  uses: { nextApart },
  body: ({ points, sides, perCap, pointCount }, { nextApart }) => {
    let rings = 0;
    for (let n = 0; n < pointCount; n = nextApart(points, n)) rings++;
    return {
      rings: rings > 1 ? rings : 0,
      triangles: rings > 1 ? 2 * (sides * (rings - 1) + perCap) : 0,
    };
  },
});

/** The unit vector across `along` that is nearest to `wish`, or any if `wish` runs along it. */
const across = helper(
  { vecMath },
  ({ vecMath: { subtract, scale, dot, cross, magnitude, normalize } }) =>
    (along: Vec3, wish: Vec3): Vec3 => {
      const rest = subtract(wish, scale(along, dot(wish, along)));
      if (magnitude(rest) > 1e-3) return normalize(rest);
      return normalize(cross(along, Math.abs(along[2]) < 0.8 ? [0, 0, 1] : [1, 0, 0]));
    },
);

/** For each line: the point and two axes of each ring. Each ring turns as little as it can from the last. */
export const frameRings = visitCells({
  name: 'frameRings',
  args: {
    points: pointsIn(Vec3f64),
    first: fieldIn(Id),
    end: fieldIn(Id),
    centers: wholeOut(Id),
    axes: wholeOut(Vec3f64),
  },
  uses: { nextApart, across, vecMath },
  body: ({ points, first, end, centers, axes, pointIds }, { nextApart, across, vecMath }) => {
    const { add, subtract, cross, magnitude, normalize } = vecMath;
    let [before, u]: Vec3[] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    for (let ring = first, n = 0; ring < end; ring++) {
      const next = nextApart(points, n);
      const after = ring + 1 < end ? normalize(subtract(points[next], points[n])) : before;
      const both = add(before, after);
      const along = magnitude(both) > 1e-3 ? normalize(both) : after;
      u = across(along, u);
      centers.set(ring, pointIds[n]);
      axes.set(2 * ring, u);
      axes.set(2 * ring + 1, cross(along, u));
      [before, n] = [after, next];
    }
  },
});

/** For each side of each ring: its point. */
export const placeOnRing = mapField({
  name: 'placeOnRing',
  args: {
    id: fieldIn(Id),
    points: wholeIn(AnyVec),
    sizes: wholeIn(Float64),
    axes: wholeIn(Vec3f64),
    radius: constant(Float64),
    sides: constant(Id),
  },
  returns: { points: floatLike('points'), normals: Vec3f, pointIds: Id },
  uses: { vecMath },
  body: ({ id, points, sizes, axes, radius, sides, index, visit }, { vecMath: { add, scale } }) => {
    const angle = (2 * Math.PI * visit) / sides;
    const normal = add(
      scale(axes.get(2 * index), Math.cos(angle)),
      scale(axes.get(2 * index + 1), Math.sin(angle)),
    );
    const offset: number[] = scale(normal, radius * Math.abs(sizes.get(id)));
    return { points: add(offset, points.get(id)), normals: normal, pointIds: id };
  },
});

/** For each triangle of each tube: its points. The walls come first, and then the two caps. */
export const joinRings = mapField({
  name: 'joinRings',
  args: { first: fieldIn(Id), end: fieldIn(Id), sides: constant(Id) },
  returns: Id3,
  body: ({ first, end, sides, visit }) => {
    const onCap = visit - 2 * sides * (end - first - 1);
    if (onCap >= 0) {
      const [hub, step] = [sides * (onCap & 1 ? end - 1 : first), onCap >> 1];
      return onCap & 1
        ? [hub, hub + step + 1, hub + step + 2]
        : [hub, hub + step + 2, hub + step + 1];
    }
    const side = (visit >> 1) % sides;
    const a = sides * first + (visit >> 1);
    const b = a - side + ((side + 1) % sides);
    return visit & 1 ? [a, b + sides, a + sides] : [a, b, b + sides];
  },
});
