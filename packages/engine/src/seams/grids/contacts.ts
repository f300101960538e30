// Where two grids abut so that they are parts of one larger grid.
import { AXES, type Box, countIn, moved, overlapOf, sizesOf, touching } from '../boxes.js';
import type { Matching } from '../meshes/matching.js';
import { inPlace, spansOf } from './blocks.js';
import { type GridBorder, type GridOutline, positionIn } from './grid-border.js';

/** Two grids, by their positions. An index in `to`, plus `offset`, is the same place in `from`. */
export interface Contact {
  readonly from: number;
  readonly to: number;
  readonly offset: readonly number[];
}

/** The contacts of some grids. */
export interface Contacts {
  readonly list: readonly Contact[];
  /** Whether the grids meet in no other way. */
  readonly areAll: boolean;
}

/** The points that `b`, moved by `offset`, has in common with `a`, if they abut and do not overlap. */
function sharedPoints(a: GridOutline, b: GridOutline, offset: readonly number[]): Box | undefined {
  const [spans, there] = [spansOf(a.dimensions), moved(b.real, offset)];
  if (spans.join() !== spansOf(b.dimensions).join()) return undefined;
  if (countIn(overlapOf(a.real, there)) > 0) return undefined;
  const shared = overlapOf(inPlace(a.real, 'point', spans), inPlace(there, 'point', spans));
  return countIn(shared) > 0 ? shared : undefined;
}

export const firstIndexOf = ({ firstIndex = [] }: GridOutline): number[] =>
  AXES.map((axis) => firstIndex[axis] ?? 0);

/** Whether the corners of the `shared` points are in the same places, as far as a cell's size tells. */
function cornersAgree(a: GridBorder, b: GridBorder, shared: Box, offset: number[]): boolean {
  const slack = (0.25 * Math.hypot(...sizesOf(a.box))) / Math.max(...a.dimensions);
  return [0, 1, 2, 3, 4, 5, 6, 7].every((corner) => {
    const at = AXES.map((n) => ((corner >> n) & 1 ? shared.high[n] - 1 : shared.low[n]));
    const there = positionIn(
      b,
      AXES.map((n) => at[n] - offset[n]),
    );
    return Math.hypot(...positionIn(a, at).map((x, n) => x - there[n])) <= slack;
  });
}

/** Whether grids touch in space that no chain of extents links. `near` lists those that extents do. */
function leavesApart(outlines: readonly GridOutline[], near: readonly number[][]): boolean {
  const clusters: number[] = [];
  for (const [first, { group }] of outlines.entries()) {
    const found = new Set(clusters[first] === undefined ? [first] : []);
    for (const n of found) {
      clusters[n] = first;
      for (const other of near[n]) if (outlines[other].group === group) found.add(other);
    }
  }
  return touching(outlines.map(({ box }) => box)).some((list, a) =>
    list.some((b) => outlines[a].group === outlines[b].group && clusters[a] !== clusters[b]),
  );
}

/**
 * The contacts of the `own` grids that their extents give. There are none if extents overlap or
 * disagree with the coordinates, as where each block or level counts from its own corner.
 */
export function contactsByExtents(
  outlines: readonly GridOutline[],
  borders: ReadonlyMap<number, GridBorder>,
  own: ReadonlySet<number>,
): Contacts | undefined {
  const stated = new Set(outlines.map((each) => `${each.group} ${firstIndexOf(each).join()}`));
  if (stated.size < outlines.length) return undefined;
  const near = touching(outlines.map((each) => moved(each.real, firstIndexOf(each))));
  if (leavesApart(outlines, near)) return undefined;
  const list: Contact[] = [];
  for (const [n, { position: from, group }] of outlines.entries()) {
    for (const other of own.has(from) ? near[n] : []) {
      if (outlines[other].group !== group) continue;
      const [a, b] = [borders.get(from)!, borders.get(outlines[other].position)];
      if (!b) return undefined;
      const offset = firstIndexOf(b).map((index, axis) => index - firstIndexOf(a)[axis]);
      const shared = sharedPoints(a, b, offset);
      if (!shared || !cornersAgree(a, b, shared, offset)) return undefined;
      list.push({ from, to: b.position, offset });
    }
  }
  return { list, areAll: true };
}

/** Whether `x` is the coordinate at `index` along one of a grid's axes. */
export function isOnAxis(
  { axes, reaches }: GridBorder,
  n: number,
  index: number,
  x: number,
): boolean {
  return Math.abs(axes![n][index] - x) <= reaches![n][index];
}

/** The offset at which two axes agree wherever both have real cells. It is `null` if they lie apart. */
function offsetAlong(n: number, a: GridBorder, b: GridBorder): number | undefined | null {
  const [[xs, i0, i1], [ys, j0, j1]] = [a, b].map(({ axes, real, dimensions }) => {
    const last = Math.min(real.high[n], dimensions[n] - 1);
    return [axes![n], real.low[n], last] as const;
  });
  const agree = (i: number, j: number): boolean =>
    isOnAxis(a, n, i, ys[j]) || isOnAxis(b, n, j, xs[i]);
  let offset: number | undefined;
  for (let i = i0; i <= i1; i++) if (agree(i, j0)) offset ??= i - j0;
  for (let j = j0; j <= j1; j++) if (agree(i0, j)) offset ??= i0 - j;
  if (offset === undefined) {
    const [ours, theirs] = [
      [xs[i0], xs[i1]],
      [ys[j0], ys[j1]],
    ];
    const gap = Math.max(...[ours, theirs].map((ends) => Math.min(...ends)));
    const liesApart = gap > Math.min(...[ours, theirs].map((ends) => Math.max(...ends)));
    return liesApart && !agree(i1, j1) ? null : undefined;
  }
  for (let i = Math.max(i0, j0 + offset); i <= Math.min(i1, j1 + offset); i++)
    if (!agree(i, i - offset)) return undefined;
  return offset;
}

/** The contacts between `pairs` of rectilinear grids that their coordinates give. */
export function contactsByAxes(pairs: readonly (readonly [GridBorder, GridBorder])[]): Contacts {
  const list: Contact[] = [];
  let areAll = true;
  for (const [a, b] of pairs) {
    const offset = AXES.map((n) => offsetAlong(n, a, b));
    if (offset.includes(null)) continue;
    if (offset.includes(undefined) || !sharedPoints(a, b, offset as number[])) areAll = false;
    else list.push({ from: a.position, to: b.position, offset: offset as number[] });
  }
  return { list, areAll };
}

/** The contacts of the `own` grids that their matched points give. Two grids may have several. */
export function contactsByPoints(
  matching: Matching,
  grids: ReadonlyMap<number, GridBorder>,
  own: ReadonlySet<number>,
): Contacts {
  const indicesOf = (point: number): number[] => {
    const border = matching.borderOf(point);
    const [id, [nx, ny]] = [matching.idOf(point), grids.get(border.position)!.dimensions];
    return [id % nx, Math.floor(id / nx) % ny, Math.floor(id / (nx * ny))];
  };
  const list: Contact[] = [];
  let areAll = true;
  for (const from of own) {
    const tallies = new Map<number, Map<string, number>>();
    matching.eachShared(from, (point, other) => {
      const [{ position: to }, here] = [matching.borderOf(other), indicesOf(point)];
      const offset = indicesOf(other)
        .map((index, axis) => here[axis] - index)
        .join();
      const tally = tallies.get(to) ?? tallies.set(to, new Map()).get(to)!;
      tally.set(offset, (tally.get(offset) ?? 0) + 1);
    });
    for (const [to, tally] of [...tallies].sort(([a], [b]) => a - b)) {
      const found = [...tally.keys()].map((key) => ({
        from,
        to,
        offset: key.split(',').map(Number),
      }));
      const isWhole = ({ offset }: Contact): boolean => {
        const shared = sharedPoints(grids.get(from)!, grids.get(to)!, offset);
        return shared !== undefined && countIn(shared) === tally.get(offset.join());
      };
      if (found.every(isWhole)) list.push(...found);
      else areAll = false;
    }
  }
  return { list, areAll };
}
