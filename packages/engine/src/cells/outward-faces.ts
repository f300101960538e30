// A polyhedron's faces may be wound either way, as a shared face has to be for one of its cells.
import { allocateArray, type ArrayHandle, constantArray } from '@meshwright/arrays';
import { explicitCells, type IdArray, type PolyhedronFaces, Shape } from '@meshwright/cells';
import { Id, UInt8, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  type ArrayReader,
  type ArrayWriter,
  fieldIn,
  helper,
  mapField,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import type { ListedCells } from './copy-cells.js';
import { copyLists, endsOf, startsOf } from './ids.js';

/** The faces of each polyhedron as cells of their own, counter-clockwise seen from outside it. */
export interface OutwardFaces {
  /** Where each cell's faces start among `polygons`, and last, where they all end. */
  readonly cellOffsets: IdArray;
  readonly polygons: ListedCells;
}

type Ids = ArrayReader<number>;

/** -1 if two faces run along a common edge in opposite ways, 1 if in the same, 0 if there is none. */
function alongCommonEdge(offsets: Ids, ids: Ids, face: number, other: number): number {
  const [start, end] = [offsets.get(face), offsets.get(face + 1)];
  const [otherStart, otherEnd] = [offsets.get(other), offsets.get(other + 1)];
  for (let at = start; at < end; at++) {
    const [a, b] = [ids.get(at), ids.get(at + 1 < end ? at + 1 : start)];
    if (a === b) continue;
    for (let to = otherStart; to < otherEnd; to++) {
      const [c, d] = [ids.get(to), ids.get(to + 1 < otherEnd ? to + 1 : otherStart)];
      if (a === d && b === c) return -1;
      if (a === c && b === d) return 1;
    }
  }
  return 0;
}

function reverse(ids: ArrayWriter<number>, start: number, end: number): void {
  for (let low = start + 1, high = end - 1; low < high; low++, high--) {
    const id = ids.get(low);
    ids.set(low, ids.get(high));
    ids.set(high, id);
  }
}

/** Six times the signed volume of the cone from `apex` over a face. */
const coneVolume = helper(
  { vecMath },
  ({ vecMath: { subtract, cross, dot } }) =>
    (points: ArrayReader<Vec3>, ids: Ids, start: number, end: number, apex: Vec3): number => {
      let volume = 0;
      for (let at = start + 2; at < end; at++) {
        const a = subtract(points.get(ids.get(start)), apex);
        const b = subtract(points.get(ids.get(at - 1)), apex);
        volume += dot(a, cross(b, subtract(points.get(ids.get(at)), apex)));
      }
      return volume;
    },
);

/**
 * Spreads one face's winding across edges, breadth first, and then turns all if they enclose a
 * negative volume. That holds for concave cells too. `queue` has the faces in the order reached.
 */
const windOutward = mapField({
  name: 'windOutward',
  args: {
    first: fieldIn(Id),
    last: fieldIn(Id),
    offsets: wholeIn(Id),
    points: wholeIn(Vec3f64),
    ids: wholeOut(Id),
    queue: wholeOut(Id),
  },
  uses: { alongCommonEdge, reverse, coneVolume },
  body: (
    { first, last, offsets, points, ids, queue },
    { alongCommonEdge, reverse, coneVolume },
  ) => {
    const [begin, end] = [offsets.get(first), offsets.get(last)];
    const center: Vec3 = [0, 0, 0];
    for (let at = begin; at < end; at++) {
      const point = points.get(ids.get(at));
      for (let c = 0; c < 3; c++) center[c] += point[c] / (end - begin);
    }
    for (let face = first; face < last; face++) queue.set(face, face);

    for (let seed = first; seed < last;) {
      let [reached, volume] = [seed + 1, 0];
      for (let done = seed; done < reached; done++) {
        const face = queue.get(done);
        volume += coneVolume(points, ids, offsets.get(face), offsets.get(face + 1), center);
        for (let at = reached; at < last; at++) {
          const other = queue.get(at);
          const way = alongCommonEdge(offsets, ids, face, other);
          if (way === 0) continue;
          if (way > 0) reverse(ids, offsets.get(other), offsets.get(other + 1));
          queue.set(at, queue.get(reached));
          queue.set(reached++, other);
        }
      }
      for (; seed < reached; seed++) {
        const face = queue.get(seed);
        if (volume < 0) reverse(ids, offsets.get(face), offsets.get(face + 1));
      }
    }
  },
});

export async function outwardFaces(
  faces: PolyhedronFaces,
  points: ArrayHandle,
  context: FilterContext,
): Promise<OutwardFaces> {
  const { cellOffsets, faceIds } = faces;
  const { offsets, connectivity } = await copyLists(faces, faceIds, context);
  await context.invoke(windOutward, {
    first: startsOf(cellOffsets),
    last: endsOf(cellOffsets),
    offsets,
    points,
    ids: connectivity,
    queue: allocateArray(Id, faceIds.length),
  });
  const shapes = constantArray(UInt8, Shape.polygon, faceIds.length);
  return {
    cellOffsets,
    polygons: explicitCells({ shapes, offsets, connectivity, pointCount: points.length }),
  };
}
