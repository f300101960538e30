import { allocateIds } from '../id-buffer.js';

/** Whether two loops of one length have the same points in the same order, one way or the other. */
function isSameLoop(a: Int32Array, b: Int32Array): boolean {
  const [{ length }, start] = [a, b.indexOf(a[0])];
  const runs = (step: number): boolean =>
    a.every((point, n) => point === b[(start + n * step) % length]);
  return length === b.length && start >= 0 && (runs(1) || runs(length - 1));
}

/** For each face, the first that is the same. Blueprint has neighbours share their face. */
export function firstOfEqualFaces(offsets: Int32Array, points: Int32Array): Int32Array {
  const count = offsets.length - 1;
  const loop = (face: number): Int32Array => points.subarray(offsets[face], offsets[face + 1]);
  // A hash table with chains, whose entries are one more than a face's id.
  const [heads, next, first] = [allocateIds(count), allocateIds(count), allocateIds(count)];
  for (let face = 0; face < count; face++) {
    const own = loop(face);
    const hash = own.reduce(
      (sum, point) => (sum + Math.imul(point + 1, point + 0x9e3779b1)) | 0,
      0,
    );
    const bucket = (hash >>> 0) % count;
    let entry = heads[bucket];
    while (entry > 0 && !isSameLoop(own, loop(entry - 1))) entry = next[entry - 1];
    first[face] = entry > 0 ? entry - 1 : face;
    if (entry === 0) [next[face], heads[bucket]] = [heads[bucket], face + 1];
  }
  return first;
}
