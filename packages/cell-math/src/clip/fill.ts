// Fills a surface of triangles and quads with standard cells that have exactly those faces outside.
import { referenceCell, Shape } from '@meshwright/cells';
import { bisections, inOrder, matchings, type Surface, surfaceKey, verticesOf } from './surface.js';

/** Some vertices, standing for their mean. */
export type Center = readonly number[];

/** A cell whose points are vertices or centres. */
export interface Piece {
  readonly shape: Shape;
  readonly points: readonly (number | Center)[];
}

/** Some cells, and how poor a choice they are. */
export interface Filling {
  readonly pieces: readonly Piece[];
  readonly cost: number;
}

/** For each vertex, its x, y and z in each of some trial placings of the crossings. */
export type Trials = readonly Float64Array[];

const SOLIDS = [Shape.tetrahedron, Shape.pyramid, Shape.wedge, Shape.hexahedron];

/** In cells, which cost 1 each. */
const COST_OF_A_CENTER = 1;
const COST_OF_ALWAYS_FOLDING = 200;

/** Rounding leaves less than this of the volume at a flat corner. */
const FLAT = 1e-12;

/** Each point of a shape at which three edges meet, and their other ends as a right-handed triple. */
function cornersOf(shape: Shape): number[][] {
  const { corners, faces } = referenceCell(shape)!;
  return [...corners.keys()].flatMap((point) => {
    const around = faces.filter((face) => face.includes(point));
    const after = around.map((face) => face[(face.indexOf(point) + 1) % face.length]);
    const before = around[0].at(around[0].indexOf(point) - 1)!;
    const third = after.find((other) => other !== before && other !== after[0])!;
    return around.length === 3 ? [[point, before, after[0], third]] : [];
  });
}

/** The share of the trials in which the edges from `o` to `a`, `b` and `c` are not right-handed. */
function foldedShare([o, a, b, c]: Trials): number {
  let folded = 0;
  for (let x = 0; x < o.length; x += 3) {
    const y = x + 1;
    const z = x + 2;
    const volume =
      (a[x] - o[x]) * ((b[y] - o[y]) * (c[z] - o[z]) - (b[z] - o[z]) * (c[y] - o[y])) +
      (a[y] - o[y]) * ((b[z] - o[z]) * (c[x] - o[x]) - (b[x] - o[x]) * (c[z] - o[z])) +
      (a[z] - o[z]) * ((b[x] - o[x]) * (c[y] - o[y]) - (b[y] - o[y]) * (c[x] - o[x]));
    if (volume < FLAT) folded++;
  }
  return (3 * folded) / o.length;
}

export function joinFillings(fillings: readonly Filling[]): Filling {
  return {
    pieces: fillings.flatMap(({ pieces }) => pieces),
    cost: fillings.reduce((sum, { cost }) => sum + cost, 0),
  };
}

export function cheapest<T extends { readonly cost: number }>(choices: readonly T[]): T {
  return choices.reduce((best, choice) => (choice.cost < best.cost ? choice : best));
}

/**
 * Gives the function that finds a surface's best filling: that of few cells, whose corners fold over
 * in the fewest `trials`. It tries the surface as one cell, as two solids, and as a cone from one of
 * its vertices or from a new point inside. The last always exists.
 */
export function filler(trials: Trials): (surface: Surface) => Filling {
  const corners = new Map<Shape, number[][]>(SOLIDS.map((shape) => [shape, cornersOf(shape)]));
  function place(point: number | Center): Float64Array {
    if (typeof point === 'number') return trials[point];
    const mean = new Float64Array(trials[0].length);
    for (const vertex of point) {
      for (let at = 0; at < mean.length; at++) mean[at] += trials[vertex][at] / point.length;
    }
    return mean;
  }

  function single(piece: Piece, places = piece.points.map(place)): Filling {
    const shares = corners.get(piece.shape)!.map((at) => foldedShare(at.map((n) => places[n])));
    const folded = shares.reduce((sum, share) => sum + share) / shares.length;
    return { pieces: [piece], cost: 1 + COST_OF_ALWAYS_FOLDING * folded };
  }

  function cone(bases: Surface, apex: number | Center): Filling {
    const top = place(apex);
    const { pieces, cost } = joinFillings(
      bases.map((face) => {
        const base = face.toReversed();
        const shape = base.length === 3 ? Shape.tetrahedron : Shape.pyramid;
        return single({ shape, points: [...base, apex] }, [...base.map(place), top]);
      }),
    );
    return { pieces, cost: cost + (typeof apex === 'number' ? 0 : COST_OF_A_CENTER) };
  }

  /** Where the solid is hollow, the centre moves by taking in or leaving out one vertex at a time. */
  function coneFromInside(surface: Surface, vertices: readonly number[]): Filling {
    const from = (center: Center): Filling & { center: Center } => ({
      ...cone(surface, center),
      center,
    });
    let best = from(vertices);
    while (best.cost > surface.length + COST_OF_A_CENTER) {
      const { center, cost } = best;
      const moves = vertices.map((moved) =>
        vertices.filter((vertex) => center.includes(vertex) !== (vertex === moved)),
      );
      best = cheapest([best, ...moves.filter(({ length }) => length > 1).map(from)]);
      if (best.cost === cost) break;
    }
    return best;
  }

  function search(surface: Surface): Filling {
    const choices = SOLIDS.flatMap((shape) => {
      const [points] = matchings(referenceCell(shape)!.faces, surface);
      return points ? [single({ shape, points })] : [];
    });
    if (choices[0]?.cost === 1) return choices[0];

    const vertices = verticesOf(surface).sort((a, b) => a - b);
    for (const apex of vertices) {
      const bases = surface.filter((face) => !face.includes(apex));
      // A quad at the apex would come out as two triangles.
      const keepsFaces = surface.every((face) => face.length === 3 || bases.includes(face));
      if (keepsFaces && bases.length > 0) choices.push(cone(bases, apex));
    }
    choices.push(...bisections(surface).map((halves) => joinFillings(halves.map(fill))));

    if (choices.every(({ cost }) => cost > surface.length + COST_OF_A_CENTER))
      choices.push(coneFromInside(surface, vertices));
    return cheapest(choices);
  }

  const solved = new Map<string, Filling>();
  function fill(surface: Surface): Filling {
    const key = surfaceKey(surface);
    // What is remembered must not depend on which case asked first.
    if (!solved.has(key)) solved.set(key, search(inOrder(surface)));
    return solved.get(key)!;
  }
  return fill;
}
