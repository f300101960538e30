// How a simplex is cut for each pattern of split edges: by halving at one edge after another. What
// that does to a face depends only on the order of the face's own edges, so neighbours that rank
// their common edges alike cut it alike. Longest first, it is the 8T-LE partition of Plaza and Carey.

/** The edges of a tetrahedron. A triangle has the first three, and a segment the first. */
export const EDGES = [
  [0, 1],
  [1, 2],
  [0, 2],
  [0, 3],
  [1, 3],
  [2, 3],
] as const;

/** The number of edges of a simplex, by its dimension. */
export const EDGE_COUNTS = [0, 1, 3, 6] as const;

/** One way to cut a simplex. */
export interface Template {
  /** Their points are the corners 0 to 3, and `4 + edge` for a midpoint. All turn as the whole does. */
  readonly pieces: readonly (readonly number[])[];
  /** By edge: the template in which that edge is split as well, after those so far. */
  readonly next: readonly number[];
}

let derived: Template[] | undefined;

/** A template for every sequence of distinct edges. The first four are the whole simplices, by dimension. */
export function templates(): readonly Template[] {
  if (derived) return derived;
  const all = EDGE_COUNTS.map((count, dimension) => ({
    pieces: [[0, 1, 2, 3].slice(0, dimension + 1)],
    unsplit: [0, 1, 2, 3, 4, 5].slice(0, count),
    next: [0, 0, 0, 0, 0, 0],
  }));
  for (const { pieces, unsplit, next } of all) {
    for (const edge of unsplit) {
      const ends = EDGES[edge];
      const halved = pieces.flatMap((piece) =>
        ends.every((end) => piece.includes(end))
          ? ends.map((end) => piece.with(piece.indexOf(ends[0] + ends[1] - end), 4 + edge))
          : [piece],
      );
      next[edge] = all.length;
      all.push({
        pieces: halved,
        unsplit: unsplit.filter((other) => other !== edge),
        next: [0, 0, 0, 0, 0, 0],
      });
    }
  }
  return (derived = all);
}

/**
 * The template for a simplex: the split edge of highest priority goes first, and of equals the lowest in rank.
 *
 * @param priorities - For each edge, its priority, such as its length, or a negative number if it stays whole.
 * @param next - Every template's `next`, end to end.
 */
export function chooseTemplate(
  dimension: number,
  priorities: ArrayLike<number>,
  ranks: ArrayLike<number>,
  next: { get(index: number): number },
): number {
  let [template, done] = [dimension, 0];
  for (;;) {
    let best = -1;
    for (let edge = 0; edge < 6; edge++) {
      if (priorities[edge] < 0 || (done & (1 << edge)) !== 0) continue;
      if (
        best < 0 ||
        priorities[edge] > priorities[best] ||
        (priorities[edge] === priorities[best] && ranks[edge] < ranks[best])
      )
        best = edge;
    }
    if (best < 0) return template;
    template = next.get(6 * template + best);
    done |= 1 << best;
  }
}
