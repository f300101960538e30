// A point is on the rim if it has a side that only one cell has. A 64-bit fingerprint of every side is
// xored into each of its points, where those of shared sides cancel, so no side is ever stored.
import { referenceCell, Shape, shapeInfo } from '@meshwright/cells';
import { isLinear } from '../../cells/shape-classes.js';
import { scrambled } from '../names.js';
import { type CellLists, eachFace } from './cell-lists.js';

const LINEAR = ['tetrahedron', 'hexahedron', 'wedge', 'pyramid', 'triangle', 'quad'] as const;

/** The corners of each side of a shape: its faces, edges or ends. High-order cells list corners first. */
function sidesOf(shape: Shape, count: number): readonly (readonly number[])[] | undefined {
  const { name, dimension } = shapeInfo(shape);
  if (dimension === 1) return [[0], [shape === Shape.polyLine ? count - 1 : 1]];
  const linear = isLinear(shape) ? undefined : LINEAR.find((each) => name.endsWith(each));
  const reference = referenceCell(linear ? Shape[linear] : shape);
  if (dimension === 3) return reference?.faces;
  if (shape !== Shape.polygon) return dimension === 2 ? reference?.edges : undefined;
  return Array.from({ length: count }, (_, n) => [n, (n + 1) % count]);
}

/** The two words of a side's fingerprint, from the sum over its points. Products carry, and xors do not. */
const lowOf = (sum: number): number => Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d);
const highOf = (low: number): number => Math.imul(low ^ (low >>> 13), 0x9e3779b1);

function foldSide(prints: Int32Array, ids: Int32Array, start: number, end: number): void {
  let sum = 0;
  // A collapsed edge repeats a point, which must not cancel itself.
  const last = end - start > 1 ? ids[end - 1] : -1;
  for (let at = start, before = last; at < end; before = ids[at++])
    if (ids[at] !== before) sum = (sum + scrambled(ids[at] + 1)) | 0;
  const low = lowOf(sum);
  const high = highOf(low);
  for (let at = start, before = last; at < end; before = ids[at++]) {
    if (ids[at] === before) continue;
    prints[2 * ids[at]] ^= low;
    prints[2 * ids[at] + 1] ^= high;
  }
}

/** As {@link foldSide} for all faces of some tetrahedra, with one update for each corner. */
function foldTetrahedra(prints: Int32Array, ids: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at += 4) {
    // prettier-ignore
    const a = ids[at], b = ids[at + 1], c = ids[at + 2], d = ids[at + 3];
    // prettier-ignore
    const ha = scrambled(a + 1), hb = scrambled(b + 1), hc = scrambled(c + 1), hd = scrambled(d + 1);
    const sum = (ha + hb + hc + hd) | 0;
    // The fingerprint of the face that is without each corner.
    // prettier-ignore
    const la = lowOf(sum - ha), lb = lowOf(sum - hb), lc = lowOf(sum - hc), ld = lowOf(sum - hd);
    // prettier-ignore
    const ua = highOf(la), ub = highOf(lb), uc = highOf(lc), ud = highOf(ld);
    // prettier-ignore
    const low = la ^ lb ^ lc ^ ld, high = ua ^ ub ^ uc ^ ud;
    prints[2 * a] ^= low ^ la;
    prints[2 * a + 1] ^= high ^ ua;
    prints[2 * b] ^= low ^ lb;
    prints[2 * b + 1] ^= high ^ ub;
    prints[2 * c] ^= low ^ lc;
    prints[2 * c + 1] ^= high ^ uc;
    prints[2 * d] ^= low ^ ld;
    prints[2 * d + 1] ^= high ^ ud;
  }
}

/** For each point, 1 if it is on the rim of the cells that are not `skipped`. */
export function rimOf(lists: CellLists, pointCount: number, skipped?: Uint8Array): Uint8Array {
  const { shapes, offsets, ids } = lists;
  const [prints, rim] = [new Int32Array(2 * pointCount), new Uint8Array(pointCount)];
  const [work, known] = [new Int32Array(8), new Map<number, ReturnType<typeof sidesOf>>()];
  const curved: number[] = [];
  const fold = foldSide.bind(undefined, prints);
  const areTetrahedra = lists.alike?.shape === Shape.tetrahedron && !skipped;
  if (areTetrahedra) foldTetrahedra(prints, ids, 0, ids.length);
  for (let cell = 0; !areTetrahedra && cell < shapes.length; cell++) {
    if (skipped?.[cell]) continue;
    const shape = shapes[cell] as Shape;
    const start = offsets[cell];
    const count = offsets[cell + 1] - start;
    if (shape === Shape.tetrahedron) foldTetrahedra(prints, ids, start, start + 4);
    else if (shape === Shape.polyhedron) eachFace(lists, cell, fold);
    else if (count > 0) {
      const key = 256 * count + shape;
      const sides = known.get(key) ?? known.set(key, sidesOf(shape, count)).get(key);
      if (!sides) for (let n = 0; n < count; n++) rim[ids[start + n]] = 1;
      else if (!isLinear(shape)) curved.push(cell);
      for (const side of sides ?? []) {
        for (let n = 0; n < side.length; n++) work[n] = ids[start + side[n]];
        foldSide(prints, work, 0, side.length);
      }
    }
  }
  const isOpen = (point: number): boolean => (prints[2 * point] | prints[2 * point + 1]) !== 0;
  for (let point = 0; point < pointCount; point++) if (isOpen(point)) rim[point] = 1;
  for (const cell of curved) {
    const nodes = ids.subarray(offsets[cell], offsets[cell + 1]);
    if (nodes.some(isOpen)) for (const node of nodes) rim[node] = 1;
  }
  return rim;
}
