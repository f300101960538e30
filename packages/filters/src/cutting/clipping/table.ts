// A case is a shape with each point below, at or above the level. A hexahedron has 6,561, of which a
// mesh meets few, so only those that occur are derived.
import { type ArrayHandle, arrayFrom } from '@meshwright/arrays';
import { axisWeights, type ClipCase, clipCase, type ClipSide } from '@meshwright/cell-math';
import { Shape, shapeInfo } from '@meshwright/cells';
import { Id, UInt8, vec, Vec3f64 } from '@meshwright/types';

/** Which sides of the level a clip keeps, and which side gets what lies exactly at it. */
export interface ClipRule {
  readonly keep: readonly ClipSide[];
  readonly ties: ClipSide;
}

/** The most points that a shape with clip cases has. */
export const MOST_POINTS = 8;

/** What a case adds to each list of the output. These are the components of its `sizes`. */
export const Size = { pieces: 0, ids: 1, edges: 2, centers: 3, centerIds: 4 };
export const Sizes = vec(Id, 5);

/** Where the parts after the sizes lie in a record. */
export const Header = { usedPoints: 5, edges: 6 };

/** The cases of some cells, for worklets. */
export interface ClipTable {
  /** For each case that occurs, where its record starts. */
  readonly starts: ArrayHandle;
  /**
   * A record is the case's sizes; a bit for each point of the cell that it uses; the two points of
   * each edge; for each centre, a count and points; and for each piece, whether it is above the
   * level, its shape, a count, its points, and its points again in mirrored order.
   */
  readonly records: ArrayHandle;
  /** The shapes of all the pieces. */
  readonly shapes: readonly Shape[];
}

/** Numbers the cases of `shapes`: for each shape id its first, and how many there are in all. */
export function numberCases(shapes: readonly Shape[]): { firsts: number[]; count: number } {
  const firsts = new Array<number>(Shape.pyramid + 1).fill(0);
  let count = 0;
  for (const shape of shapes) {
    firsts[shape] = count;
    count += 3 ** shapeInfo(shape).pointCount!;
  }
  return { firsts, count };
}

/** The {@link axisWeights} of each shape's points, from `MOST_POINTS` times its id. */
export function weightTable(shapes: readonly Shape[]): ArrayHandle {
  const length = MOST_POINTS * (Math.max(0, ...shapes) + 1);
  const weights = Array.from({ length }, (): [number, number, number] => [0, 0, 0]);
  for (const shape of shapes)
    axisWeights(shape)!.forEach((weight, n) => (weights[MOST_POINTS * shape + n] = weight));
  return arrayFrom(Vec3f64, weights);
}

// prettier-ignore
const MIRRORS: Partial<Record<Shape, number[]>> = {
  [Shape.tetrahedron]: [0, 2, 1, 3],
  [Shape.pyramid]: [0, 3, 2, 1, 4],
  [Shape.wedge]: [0, 2, 1, 3, 5, 4],
  [Shape.hexahedron]: [0, 3, 2, 1, 4, 7, 6, 5],
};

function recordOf({ edges, centers, pieces }: ClipCase, pointCount: number): number[] {
  const [ids, centerIds] = [pieces.flatMap(({ points }) => points), centers.flat()];
  const used = ids.filter((point) => point < pointCount).reduce((bits, n) => bits | (1 << n), 0);
  // A side with no pieces needs no points on the edges either.
  const crossed = pieces.length > 0 ? edges : [];
  return [
    ...[pieces.length, ids.length, crossed.length, centers.length, centerIds.length],
    used,
    ...crossed.flat(),
    ...centers.flatMap((among) => [among.length, ...among]),
    ...pieces.flatMap(({ side, shape, points }) => {
      const orders = [points, MIRRORS[shape]?.map((n) => points[n]) ?? points];
      // VTK gives a wedge a positive volume if its first triangle faces outward.
      if (shape === Shape.wedge) orders.reverse();
      return [Number(side === 'above'), shape, points.length, ...orders.flat()];
    }),
  ];
}

const derived = new Map<string, { record: number[]; shapes: Shape[] }>();

function derive(
  shape: Shape,
  number: number,
  { keep, ties }: ClipRule,
): { record: number[]; shapes: Shape[] } {
  const key = [shape, number, ties, ...keep].join();
  if (!derived.has(key)) {
    const length = shapeInfo(shape).pointCount!;
    const signs = Array.from({ length }, (_, n) => (Math.floor(number / 3 ** n) % 3) - 1);
    const found = clipCase(shape, signs, ties, keep);
    derived.set(key, {
      record: recordOf(found, length),
      shapes: found.pieces.map(({ shape }) => shape),
    });
  }
  return derived.get(key)!;
}

/** The table of the cases that `occur`, which has a flag for each as {@link numberCases} numbers them. */
export function clipTable(
  shapes: readonly Shape[],
  occur: readonly unknown[],
  rule: ClipRule,
): ClipTable {
  const { firsts } = numberCases(shapes);
  const [records, made] = [[] as number[], new Set<Shape>()];
  const starts = occur.map((occurs, number) => {
    if (!occurs) return 0;
    const shape = shapes.findLast((each) => firsts[each] <= number)!;
    const { record, shapes: pieces } = derive(shape, number - firsts[shape], rule);
    for (const piece of pieces) made.add(piece);
    return records.push(...record) - record.length;
  });
  return { starts: arrayFrom(Id, starts), records: arrayFrom(UInt8, records), shapes: [...made] };
}
