// Closed surfaces as lists of faces, with no geometry.

/** A loop of vertices, counter-clockwise seen from outside. */
export type Face = readonly number[];

/** Faces that together enclose a solid. */
export type Surface = readonly Face[];

/** A step from one vertex to another, as one number. */
const step = (from: number, to: number): number => 64 * from + to;

/** `face`, starting from its vertex number `at`. */
export const turned = (face: Face, at: number): Face => [...face.slice(at), ...face.slice(0, at)];

const stepsOf = (face: Face): number[] =>
  face.map((from, at) => step(from, face[(at + 1) % face.length]));

const fromLowest = (face: Face): Face => turned(face, face.indexOf(Math.min(...face)));

const faceKey = (face: Face): string => fromLowest(face).join();

/** The same text for the same faces, in whatever order. */
export const surfaceKey = (surface: Surface): string => surface.map(faceKey).sort().join(' ');

/** The same lists for the same faces, in whatever order. */
export const inOrder = (surface: Surface): Surface =>
  surface.map(fromLowest).sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);

export const verticesOf = (surface: Surface): number[] => [...new Set(surface.flat())];

/** `surface` without the pairs of faces that lie back to back. */
export function withoutFlaps(surface: Surface): Surface {
  const present = new Set(surface.map(faceKey));
  return surface.filter((face) => !present.has(faceKey(face.toReversed())));
}

/** The sets of faces that hang together by their edges, other than the edges of `fence`. */
export function connectedParts(surface: Surface, fence: Face = []): Surface[] {
  const closed = new Set([...stepsOf(fence), ...stepsOf(fence.toReversed())]);
  const left = new Map(surface.map((face) => [face, stepsOf(face.toReversed())]));
  const parts: Surface[] = [];
  for (const [seed] of left) {
    const part = [seed];
    left.delete(seed);
    for (const face of part) {
      const open = stepsOf(face).filter((each) => !closed.has(each));
      for (const [other, back] of left) {
        if (back.some((each) => open.includes(each)) && left.delete(other)) part.push(other);
      }
    }
    parts.push(part);
  }
  return parts;
}

/** For each step along an edge: the face on its left, starting with that step. */
function facesByStep(surface: Surface): Map<number, Face> {
  return new Map(
    surface.flatMap((face) => stepsOf(face).map((each, at) => [each, turned(face, at)] as const)),
  );
}

/**
 * Every way to lay `pattern` on `surface` without turning it inside out, as the vertex under each of
 * its own. Laying one face decides all the rest.
 */
export function matchings(pattern: Surface, surface: Surface): number[][] {
  const sizes = (of: Surface): string => of.map((face) => face.length).sort().join(); // prettier-ignore
  if (sizes(pattern) !== sizes(surface)) return [];
  const [ours, theirs, key] = [facesByStep(pattern), facesByStep(surface), surfaceKey(surface)];
  return [...theirs.values()].flatMap((start) => {
    if (start.length !== pattern[0].length) return [];
    const under: number[] = [];
    pattern[0].forEach((vertex, at) => (under[vertex] = start[at]));
    for (let round = 0; round < 2; round++) {
      for (const face of ours.values()) {
        const image = theirs.get(step(under[face[0]], under[face[1]]));
        if (image) face.forEach((vertex, at) => (under[vertex] ??= image[at]));
      }
    }
    const laid = pattern.map((face) => face.map((vertex) => under[vertex]));
    return surfaceKey(laid) === key ? [under] : [];
  });
}

/** The rings of three or four edges. */
function shortRings(surface: Surface): Face[] {
  const next = new Map(verticesOf(surface).map((vertex) => [vertex, [] as number[]]));
  for (const [from, to] of facesByStep(surface).values()) next.get(from)!.push(to);
  const extend = (path: Face): Face[] =>
    next.get(path.at(-1)!)!.flatMap((vertex) => {
      if (vertex === path[0]) return path.length > 2 && path[1] < path.at(-1)! ? [path] : [];
      const isNew = path.length < 4 && vertex > path[0] && !path.includes(vertex);
      return isNew ? extend([...path, vertex]) : [];
    });
  return [...next.keys()].flatMap((vertex) => extend([vertex]));
}

/** Every way to part a solid in two by a triangle or a quad whose sides are edges already. */
export function bisections(surface: Surface): Surface[][] {
  return shortRings(surface).flatMap((ring) => {
    if (surface.some((face) => face.filter((vertex) => ring.includes(vertex)).length > 2))
      return [];
    const parts = connectedParts(surface, ring);
    if (parts.length !== 2) return [];
    const close = (part: Surface): Surface => {
      const runsAlong = part.some((face) => stepsOf(face).includes(step(ring[0], ring[1])));
      return [...part, runsAlong ? ring.toReversed() : ring];
    };
    return [parts.map(close)];
  });
}

/** Every way to cut a loop into triangles and quads by its diagonals. */
export function dissections(loop: Face): Face[][] {
  if (loop.length < 3) return [[]];
  const last = loop.length - 1;
  const between = [...loop.keys()].slice(1, last);
  // The face on the loop's closing side has one or two more vertices.
  const closing = between.flatMap((a) => [
    [0, a, last],
    ...between.filter((b) => b > a).map((b) => [0, a, b, last]),
  ]);
  return closing.flatMap((face) =>
    face
      .slice(1)
      .map((to, n) => dissections(loop.slice(face[n], to + 1)))
      .reduce(combine, [[face.map((at) => loop[at])]]),
  );
}

/** Each of the lists `a`, followed by each of the lists `b`. */
export function combine<T>(a: readonly T[][], b: readonly T[][]): T[][] {
  return a.flatMap((first) => b.map((second) => [...first, ...second]));
}
