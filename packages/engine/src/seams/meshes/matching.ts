import { linksOf, type PointLinks } from './cell-lists.js';
import type { MeshBorder } from './mesh-border.js';

/**
 * Which points of some borders are the same. Their points are numbered end to end, and the copies of
 * one are linked in a ring, which has at most one from each unit: so cracks and baffles survive.
 */
export class Matching {
  /** Where the points of each border start, and last, where they all end. */
  readonly starts: number[] = [0];
  /** For each point: its unit, numbered in the order of the partitions. */
  readonly unitOf: Int32Array;
  /** For each point: the next copy of it, or itself. */
  readonly next: Int32Array;
  /** For each unit: its border, by its place among `borders`, and what it is within that. */
  readonly units: (MeshBorder['units'][number] & { readonly border: number })[];
  readonly #places: Map<number, number>;
  readonly #links: (PointLinks | undefined)[] = [];

  /** @param borders - In the order of their positions. */
  constructor(readonly borders: readonly MeshBorder[]) {
    for (const { pointIds } of borders) this.starts.push(this.starts.at(-1)! + pointIds.length);
    this.#places = new Map(borders.map(({ position }, n) => [position, n]));
    this.units = borders.flatMap(({ units }, border) => units.map((unit) => ({ ...unit, border })));
    this.next = new Int32Array(this.starts.at(-1)!);
    for (let point = 0; point < this.next.length; point++) this.next[point] = point;
    this.unitOf = new Int32Array(this.next.length);
    let first = 0;
    borders.forEach(({ units, labels, kinds }, n) => {
      const own = this.unitOf.subarray(this.starts[n], this.starts[n + 1]).fill(first);
      if (units.length > 1) labels!.forEach((label, point) => (own[point] += kinds[label].piece!));
      first += units.length;
    });
  }

  /** The place among `borders` of the one at `position`. */
  placeOf(position: number): number | undefined {
    return this.#places.get(position);
  }

  borderOf(point: number): MeshBorder {
    return this.borders[this.units[this.unitOf[point]].border];
  }

  /** The number that a point has within its border. */
  localOf(point: number): number {
    return point - this.starts[this.units[this.unitOf[point]].border];
  }

  /** The id that a point has in its partition. */
  idOf(point: number): number {
    return this.borderOf(point).pointIds[this.localOf(point)];
  }

  /** The lowest of the copies of a point. */
  lowest(point: number): number {
    let found = point;
    for (let copy = this.next[point]; copy !== point; copy = this.next[copy])
      found = Math.min(found, copy);
    return found;
  }

  /** The cells of the border at `place` that have each of its points. */
  linksOf(place: number): PointLinks {
    const { lists, pointIds } = this.borders[place];
    return (this.#links[place] ??= linksOf(lists, pointIds.length));
  }

  /** Makes two points one, unless a unit would then have it twice. */
  join(a: number, b: number): void {
    const { next, unitOf } = this;
    let one = a;
    do {
      let other = b;
      do if (unitOf[one] === unitOf[other]) return;
      while ((other = next[other]) !== b);
    } while ((one = next[one]) !== a);
    [next[a], next[b]] = [next[b], next[a]];
  }

  /** Visits each point of the border at `position` with each of its other copies. */
  eachShared(position: number, visit: (point: number, other: number) => void): void {
    const place = this.placeOf(position);
    if (place === undefined) return;
    const [{ next }, start] = [this, this.starts[place]];
    for (let point = start; point < start + this.borders[place].reaches.length; point++)
      for (let other = next[point]; other !== point; other = next[other]) visit(point, other);
  }
}
