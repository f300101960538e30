// Finds the points that partitions share: by adjacency sets, then by global ids, and last by coordinates.
// Two units go by the best evidence that both have, and points that lie far apart are never one, so a
// periodic set closes no surface.
import { castArray } from '@meshwright/arrays';
import { OBLIQUE } from '@meshwright/cell-math/internal';
import { Float64 } from '@meshwright/types';
import { Matching } from './matching.js';
import type { MeshBorder, SharedList } from './mesh-border.js';

/** The indices of `keys`, in their order as far as 32 bits tell. */
function orderOf(keys: Uint32Array): Int32Array {
  const packed = new BigUint64Array(keys.length);
  const words = new Uint32Array(packed.buffer);
  for (let n = 0; n < keys.length; n++) [words[2 * n], words[2 * n + 1]] = [n, keys[n]];
  packed.sort();
  const order = new Int32Array(keys.length);
  for (let n = 0; n < keys.length; n++) order[n] = words[2 * n];
  return order;
}

class Matcher {
  readonly #xs: Float64Array;
  readonly #reaches: Float64Array;
  readonly #slacks: Float64Array;
  readonly #cellReaches: Float64Array;
  /** For each unit, a number that it has in common with those of the same mesh. */
  readonly #meshes: number[];

  constructor(
    private readonly matching: Matching,
    joinsBlocks: boolean,
  ) {
    const { borders, starts, next, units } = matching;
    this.#xs = new Float64Array(3 * next.length);
    [this.#reaches, this.#slacks, this.#cellReaches] = [0, 1, 2].map(
      () => new Float64Array(next.length),
    );
    borders.forEach(({ points, reaches, slacks, cellReaches }, n) => {
      this.#xs.set(castArray(points, Float64).toTypedArray() as Float64Array, 3 * starts[n]);
      this.#reaches.set(reaches, starts[n]);
      this.#slacks.set(slacks, starts[n]);
      this.#cellReaches.set(cellReaches, starts[n]);
    });
    const numbers = new Map<string, number>();
    this.#meshes = units.map(({ border, block = 0 }) => {
      const key = `${borders[border].group} ${joinsBlocks || block}`;
      return numbers.get(key) ?? numbers.set(key, numbers.size).get(key)!;
    });
  }

  #distance(a: number, b: number): number {
    const xs = this.#xs;
    const dx = xs[3 * a] - xs[3 * b];
    const dy = xs[3 * a + 1] - xs[3 * b + 1];
    const dz = xs[3 * a + 2] - xs[3 * b + 2];
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** Whether along each axis two points are within `reach`, or differ by rounding alone. */
  #agree(a: number, b: number, reach: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      const gap = Math.abs(this.#xs[3 * a + axis] - this.#xs[3 * b + axis]);
      if (gap > reach && [a, b].every((at) => gap > this.matching.borderOf(at).roundings[axis]))
        return false;
    }
    return true;
  }

  #areOneMesh(a: number, b: number): boolean {
    const { unitOf } = this.matching;
    return unitOf[a] !== unitOf[b] && this.#meshes[unitOf[a]] === this.#meshes[unitOf[b]];
  }

  /** Joins two points that a file says are one. */
  #joinStated(a: number, b: number): void {
    const isNear = this.#distance(a, b) <= Math.max(this.#slacks[a], this.#slacks[b]);
    if (isNear && this.#areOneMesh(a, b)) this.matching.join(a, b);
  }

  /** Whether what is left of a point's adjacency sets lets it meet `other`. */
  #mayMeet(point: number, other: number): boolean {
    const { matching } = this;
    const { labels, kinds } = matching.borderOf(point);
    const neighbors = labels && kinds[labels[matching.localOf(point)]].neighbors;
    const { id } = matching.units[matching.unitOf[other]];
    return !neighbors || id === undefined || neighbors.includes(id);
  }

  byLists(): void {
    const { borders, starts } = this.matching;
    const met = new Map<string, { start: number; list: SharedList; id: number }[]>();
    borders.forEach(({ shared = [], id, group }, n) => {
      for (const list of shared) {
        const sharers = [...new Set([id, ...list.neighbors])].sort((a, b) => a - b);
        const key = `${group} ${sharers.join()} ${list.points.length}`;
        // Two domains may have several lists, of which some are periodic. Only the right ones lie near.
        for (const other of met.get(key) ?? met.set(key, []).get(key)!) {
          if (other.id === id) continue;
          list.points.forEach((point, at) => {
            const theirs = other.list.points[at];
            if (point >= 0 && theirs >= 0)
              this.#joinStated(starts[n] + point, other.start + theirs);
          });
        }
        met.get(key)!.push({ start: starts[n], list, id });
      }
    });
  }

  byIds(): void {
    const { borders, starts } = this.matching;
    const [points, ids]: [number[], bigint[]] = [[], []];
    borders.forEach(({ globalIds }, n) =>
      globalIds?.forEach((id, point) => (points.push(starts[n] + point), ids.push(id))),
    );
    const keys = Uint32Array.from(ids, (id) => Number(BigInt.asUintN(32, id ^ (id >> 32n))));
    const order = orderOf(keys);
    order.forEach((n, at) => {
      for (let to = at + 1; to < order.length && keys[order[to]] === keys[n]; to++) {
        const [a, b] = [points[n], points[order[to]]];
        if (ids[order[to]] === ids[n] && this.#mayMeet(a, b) && this.#mayMeet(b, a))
          this.#joinStated(a, b);
      }
    });
  }

  /** The pairs of candidates that lie within reach, and that no better evidence keeps apart. */
  #nearPairs(): number[] {
    const { matching } = this;
    const { borders, starts } = matching;
    if (borders.every(({ globalIds }) => globalIds)) return [];
    const [xs, reaches] = [this.#xs, this.#reaches];
    // What lists have left unmatched, they may name in another order than the neighbour's do.
    const areListed = borders.every(({ shared }) => shared);
    const all = new Int32Array(borders.reduce((sum, border) => sum + border.reaches.length, 0));
    const along = new Float64Array(all.length);
    let [count, least, most] = [0, Infinity, -Infinity];
    for (const [n, border] of borders.entries()) {
      for (let point = starts[n]; point < starts[n] + border.reaches.length; point++) {
        const at = 3 * point;
        const place = OBLIQUE[0] * xs[at] + OBLIQUE[1] * xs[at + 1] + OBLIQUE[2] * xs[at + 2];
        if (!Number.isFinite(place) || (areListed && matching.next[point] !== point)) continue;
        all[count] = point;
        along[count++] = place;
        if (place < least) least = place;
        if (place > most) most = place;
      }
    }
    const scale = most > least ? 0xffffffff / (most - least) : 0;
    const stretch = Math.hypot(...OBLIQUE);
    const keys = new Uint32Array(count);
    for (let n = 0; n < count; n++) keys[n] = (along[n] - least) * scale;
    const order = orderOf(keys);
    const hasEvidence = borders.some(({ labels, globalIds }) => labels ?? globalIds);
    const pairs: number[] = [];
    // Each point looks both ways as far as it reaches itself, and the one that reaches further decides.
    for (let at = 0; at < count; at++) {
      const a = all[order[at]];
      const width = reaches[a] * scale * stretch + 1;
      for (let step = -1; step <= 1; step += 2) {
        for (let to = at + step; to >= 0 && to < count; to += step) {
          if (Math.abs(keys[order[to]] - keys[order[at]]) > width) break;
          const b = all[order[to]];
          if (reaches[b] > reaches[a] || (reaches[b] === reaches[a] && b < a)) continue;
          if (!(this.#distance(a, b) <= reaches[a]) || !this.#areOneMesh(a, b)) continue;
          if (!this.#agree(a, b, Math.max(this.#cellReaches[a], this.#cellReaches[b]))) continue;
          if (hasEvidence && matching.borderOf(a).globalIds && matching.borderOf(b).globalIds)
            continue;
          if (!hasEvidence || (this.#mayMeet(a, b) && this.#mayMeet(b, a))) pairs.push(a, b);
        }
      }
    }
    return pairs;
  }

  /** The points of the cells around one. */
  #around(point: number): Set<number> {
    const { matching } = this;
    const { border } = matching.units[matching.unitOf[point]];
    const [links, { lists }] = [matching.linksOf(border), matching.borders[border]];
    const [start, local] = [matching.starts[border], matching.localOf(point)];
    const found = new Set<number>();
    for (const cell of links.cells.subarray(links.offsets[local], links.offsets[local + 1]))
      for (let at = lists.offsets[cell]; at < lists.offsets[cell + 1]; at++)
        found.add(start + lists.ids[at]);
    return found;
  }

  byCoordinates(): void {
    const { matching } = this;
    const pairs = this.#nearPairs();
    const crowds = new Int32Array(matching.next.length);
    for (let point = 0; point < crowds.length; point++) crowds[point] = point;
    const crowdOf = (point: number): number => {
      while (crowds[point] !== point) point = crowds[point] = crowds[crowds[point]];
      return point;
    };
    for (let at = 0; at < pairs.length; at += 2) {
      const [a, b] = [crowdOf(pairs[at]), crowdOf(pairs[at + 1])];
      crowds[Math.max(a, b)] = Math.min(a, b);
    }
    // A unit with two points in one place makes a crowd unclear. Its units need not come in order.
    const [isUnclear, met] = [new Uint8Array(crowds.length), new Map<number, Set<number>>()];
    const lastUnit = new Int32Array(crowds.length).fill(-1);
    const isAppended = matching.units.length > matching.borders.length;
    for (let point = 0; point < crowds.length; point++) {
      const [crowd, unit] = [crowdOf(point), matching.unitOf[point]];
      if (lastUnit[crowd] === unit) isUnclear[crowd] = 1;
      else if (isAppended && lastUnit[crowd] >= 0) {
        const units = met.get(crowd) ?? met.set(crowd, new Set([lastUnit[crowd]])).get(crowd)!;
        if (units.size === units.add(unit).size) isUnclear[crowd] = 1;
      }
      lastUnit[crowd] = unit;
    }

    // There the nearest go together, and among those, the two whose cells have the most in common.
    const unclear: { a: number; b: number; distance: number; common: number }[] = [];
    const crowdsAround = new Map<number, Set<number>>();
    const aroundOf = (point: number): Set<number> =>
      crowdsAround.get(point) ??
      crowdsAround.set(point, new Set([...this.#around(point)].map(crowdOf))).get(point)!;
    for (let at = 0; at < pairs.length; at += 2) {
      const [a, b] = [Math.min(pairs[at], pairs[at + 1]), Math.max(pairs[at], pairs[at + 1])];
      if (!isUnclear[crowdOf(a)]) matching.join(a, b);
      else {
        const common = [...aroundOf(a)].filter((crowd) => aroundOf(b).has(crowd)).length;
        unclear.push({ a, b, distance: this.#distance(a, b), common });
      }
    }
    unclear.sort(
      (p, q) => p.distance - q.distance || q.common - p.common || p.a - q.a || p.b - q.b,
    );
    // The nearest pair shows how well two units agree. Those much further apart are layers of thin cells.
    const nearest = new Map<string, number>();
    for (const { a, b, distance } of unclear) {
      const key = [crowdOf(a), ...[matching.unitOf[a], matching.unitOf[b]].sort()].join();
      if (!nearest.has(key)) nearest.set(key, distance);
      if (this.#agree(a, b, 1000 * nearest.get(key)!)) matching.join(a, b);
    }
  }
}

/** @param joinsBlocks - Whether units that were appended as separate blocks are one mesh too. */
export function matched(borders: readonly MeshBorder[], joinsBlocks: boolean): Matching {
  const matching = new Matching(borders);
  const matcher = new Matcher(matching, joinsBlocks);
  matcher.byLists();
  matcher.byIds();
  matcher.byCoordinates();
  return matching;
}
