// Cuts a solid in two. Both sides get the same triangles and quads across the cut.
import type { ReferenceCell } from '@meshwright/cells';
import { cheapest, filler, joinFillings, type Piece, type Trials } from './fill.js';
import { partedFaces, rims, type SignedCell } from './outline.js';
import { combine, connectedParts, dissections, type Face, withoutFlaps } from './surface.js';

const TRIAL_COUNT = 48;

/** How many ways to span the rims are tried in full. */
const CUTS_TRIED = 6;

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19];

/** Places the crossings for sizes of the points' values that spread evenly (a Weyl sequence). */
function trialsFor({ corners, edges }: ReferenceCell): Trials {
  const trials = Array.from({ length: TRIAL_COUNT }, (_, trial) =>
    PRIMES.map((prime) => 0.01 + (((trial + 1) * Math.sqrt(prime)) % 1)),
  );
  const between = (a: number, b: number): number[] =>
    trials.flatMap((sizes) =>
      corners[a].map((x, axis) => x + ((corners[b][axis] - x) * sizes[a]) / (sizes[a] + sizes[b])),
    );
  return [...corners.map((_, a) => between(a, a)), ...edges.map(([a, b]) => between(a, b))].map(
    (places) => Float64Array.from(places),
  );
}

/** The ways to span `loops` that have the fewest and shortest diagonals, and none in a face if they can. */
function likelyCuts({ corners, edges, faces }: ReferenceCell, loops: readonly Face[]): Face[][] {
  const endsOf = (vertex: number): readonly number[] =>
    edges[vertex - corners.length] ?? [vertex, vertex];
  const inFace = (from: number, to: number): boolean =>
    faces.some((face) => [...endsOf(from), ...endsOf(to)].every((point) => face.includes(point)));
  const squaredLength = (from: number, to: number): number => {
    const [[a, b], [c, d]] = [from, to].map((end) => endsOf(end).map((point) => corners[point]));
    return a.map((x, axis) => (x + b[axis] - c[axis] - d[axis]) / 2).reduce((sum, x) => sum + x * x, 0); // prettier-ignore
  };
  // The rims' own sides add the same to every way.
  const rated = loops
    .map(dissections)
    .reduce(combine, [[]])
    .map((cut) => {
      const sides = cut.flatMap((face) => face.map((to, at) => [face.at(at - 1)!, to]));
      const length = sides.reduce((sum, [from, to]) => sum + squaredLength(from, to), 0);
      return { cut, length, inFaces: sides.filter(([from, to]) => inFace(from, to)).length };
    });
  const fewest = Math.min(...rated.map(({ inFaces }) => inFaces));
  return rated
    .filter(({ inFaces }) => inFaces === fewest)
    .sort((a, b) => a.length - b.length)
    .slice(0, CUTS_TRIED)
    .map(({ cut }) => cut);
}

const fillers = new Map<ReferenceCell, ReturnType<typeof filler>>();

/** The cells that fill a solid above the level, and below it. */
export function cutSolid(signed: SignedCell): (readonly Piece[])[] {
  const { cell } = signed;
  if (!fillers.has(cell)) fillers.set(cell, filler(trialsFor(cell)));
  const [above, below] = partedFaces(signed);
  const choices = likelyCuts(cell, rims(signed)).map((cut) => {
    const sides = [
      [...above, ...cut],
      [...below, ...cut.map((face) => face.toReversed())],
    ].map((surface) => joinFillings(connectedParts(withoutFlaps(surface)).map(fillers.get(cell)!)));
    return { sides, cost: sides[0].cost + sides[1].cost };
  });
  return cheapest(choices).sides.map(({ pieces }) => pieces);
}
