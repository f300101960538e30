// A case is a shape with each point below, at or above the level. A hexahedron has 6,561, of which a
// mesh meets few, so only those that occur are derived.
import { allocateArray, type ArrayHandle, arrayFrom } from '@meshwright/arrays';
import {
  axisWeights,
  type ClipCase,
  clipCase,
  type ClipSide,
} from '@meshwright/cell-math/internal';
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
      const mirrored = MIRRORS[shape]?.map((n) => points[n]) ?? points;
      return [Number(side === 'above'), shape, points.length, ...points, ...mirrored];
    }),
  ];
}

/** The cases of some shapes under one rule. It grows as new ones are met, and serves every mesh. */
export class CaseBook {
  /** For each shape id, the number of its first case. */
  readonly firsts: ArrayHandle;
  readonly caseCount: number = 0;
  /** The {@link axisWeights} of each shape's points, from `MOST_POINTS` times its id. */
  readonly weights: ArrayHandle;
  readonly #firsts = new Array<number>(Shape.pyramid + 1).fill(0);
  readonly #cases = new Map<number, { start: number; shapes: readonly Shape[] }>();
  readonly #records: number[] = [];
  #arrays: Omit<ClipTable, 'shapes'> | undefined;

  private constructor(
    readonly shapes: readonly Shape[],
    readonly rule: ClipRule,
  ) {
    this.weights = allocateArray(Vec3f64, MOST_POINTS * this.#firsts.length);
    for (const shape of shapes) {
      this.#firsts[shape] = this.caseCount;
      this.caseCount += 3 ** shapeInfo(shape).pointCount!;
      axisWeights(shape)!.forEach((weight, n) => this.weights.set(MOST_POINTS * shape + n, weight));
    }
    this.firsts = arrayFrom(Id, this.#firsts);
  }

  static readonly #books = new Map<string, CaseBook>();

  static of(shapes: readonly Shape[], rule: ClipRule): CaseBook {
    const key = [...shapes, rule.ties, ...rule.keep].join();
    if (!CaseBook.#books.has(key)) CaseBook.#books.set(key, new CaseBook(shapes, rule));
    return CaseBook.#books.get(key)!;
  }

  /** A table with at least the cases that `occur`, which has a flag for each. */
  table(occur: Int32Array): ClipTable {
    const made = new Set<Shape>();
    for (let number = occur.indexOf(1); number >= 0; number = occur.indexOf(1, number + 1))
      for (const shape of this.#cases.get(number)?.shapes ?? this.#derive(number)) made.add(shape);
    if (!this.#arrays) {
      const starts = allocateArray(Id, this.caseCount);
      const numbers = starts.toTypedArray();
      for (const [number, { start }] of this.#cases) numbers[number] = start;
      const records = allocateArray(UInt8, this.#records.length);
      records.toTypedArray().set(this.#records);
      this.#arrays = { starts, records };
    }
    return { ...this.#arrays, shapes: [...made] };
  }

  /** Adds a case, and gives the shapes of its pieces. */
  #derive(number: number): readonly Shape[] {
    const shape = this.shapes.findLast((each) => this.#firsts[each] <= number)!;
    const [length, digits] = [shapeInfo(shape).pointCount!, number - this.#firsts[shape]];
    const signs = Array.from({ length }, (_, n) => (Math.floor(digits / 3 ** n) % 3) - 1);
    const found = clipCase(shape, signs, this.rule.ties, this.rule.keep);
    const shapes = found.pieces.map((piece) => piece.shape);
    this.#cases.set(number, { start: this.#records.length, shapes });
    this.#records.push(...recordOf(found, length));
    this.#arrays = undefined;
    return shapes;
  }
}
