import type { GridPlace } from '../../contract/context.js';
import {
  AXES,
  blockOf,
  type Box,
  countIn,
  grown,
  hullOf,
  moved,
  overlapOf,
  sizesOf,
  touch,
} from '../boxes.js';
import { spansOf } from './blocks.js';
import { type Contact, firstIndexOf } from './contacts.js';
import type { GridOutline } from './grid-border.js';

/** Where another grid lies, seen from one: its cell `i` starts at `shift + i * scale`. */
export interface Placement {
  readonly grid: GridOutline;
  readonly shift: readonly number[];
  /** More than 1 for a coarser level. */
  readonly scale: readonly number[];
}

/** The real cells of a placed grid, in the indices of the one that it is seen from. */
export const blockAt = ({ grid: { real }, shift, scale }: Placement): Box => ({
  low: AXES.map((axis) => shift[axis] + real.low[axis] * scale[axis]),
  high: AXES.map((axis) => shift[axis] + real.high[axis] * scale[axis]),
});

export const isCoarser = ({ scale }: Placement): boolean => scale.some((factor) => factor > 1);

/** How many coarser levels lie under each grid, by its position. */
export function levelsOf(outlines: readonly GridOutline[]): Map<number, number> {
  const byId = new Map(outlines.map((grid) => [`${grid.group} ${grid.id}`, grid]));
  const levels = new Map<number, number>();
  function levelOf({ position, group, windows }: GridOutline): number {
    if (levels.has(position)) return levels.get(position)!;
    // Sets that name each other as parents must not go round for ever.
    levels.set(position, 0);
    const id = windows.find(({ relation }) => relation === 'parent')?.domainId;
    const parent = byId.get(`${group} ${id}`);
    return levels.set(position, parent ? levelOf(parent) + 1 : 0).get(position)!;
  }
  outlines.forEach(levelOf);
  return levels;
}

/** How the grids of a mesh lie to each other. */
export class Atlas {
  readonly #steps = new Map<number, Placement[]>();
  readonly #places = new Map<number, GridPlace>();

  /** @param areExtents - Whether the contacts come from extents, which place grids that lie apart too. */
  constructor(outlines: readonly GridOutline[], contacts: readonly Contact[], areExtents: boolean) {
    const byPosition = new Map(outlines.map((grid) => [grid.position, grid]));
    const byId = new Map(outlines.map((grid) => [`${grid.group} ${grid.id}`, grid]));
    const levels = levelsOf(outlines);
    for (const grid of outlines) {
      const parents = grid.windows.flatMap(({ relation, domainId, origin, ratio }): Placement[] => {
        const parent = relation === 'parent' && byId.get(`${grid.group} ${domainId}`);
        if (!parent || levels.get(parent.position)! >= levels.get(grid.position)!) return [];
        const theirs = parent.windows.find((each) => each.domainId === grid.id);
        const scale = spansOf(grid.dimensions).map((span, axis) => (span ? ratio[axis] : 1));
        const shift = theirs?.origin.map((first, axis) => origin[axis] - first * scale[axis]);
        return shift ? [{ grid: parent, shift, scale }] : [];
      });
      this.#steps.set(grid.position, parents);
    }
    for (const { from, to, offset } of contacts)
      this.#steps.get(from)!.push({ grid: byPosition.get(to)!, shift: offset, scale: [1, 1, 1] });

    for (const grid of outlines) {
      if (this.#places.has(grid.position)) continue;
      const alike = areExtents
        ? outlines
            .filter(({ group }) => group === grid.group)
            .map((each) => ({ grid: each, shift: firstIndexOf(each), scale: [1, 1, 1] }))
        : this.#reachable(grid, (placement) => !isCoarser(placement), true);
      this.#place(alike);
    }
  }

  /** A grid's place in the larger one that it makes with those it abuts. */
  placeOf(position: number): GridPlace | undefined {
    return this.#places.get(position);
  }

  /** The other grids that come within `layers` of one, the coarsest first. */
  around(grid: GridOutline, layers: number): Placement[] {
    const halo = grown(
      grid.real,
      spansOf(grid.dimensions).map((span) => span * layers),
    );
    const isNear = (placement: Placement): boolean =>
      touch(halo, blockAt(placement)) &&
      (isCoarser(placement) || countIn(overlapOf(grid.real, blockAt(placement))) === 0);
    const sizeOf = ({ scale }: Placement): number => countIn(blockOf(scale));
    return this.#reachable(grid, isNear, false)
      .slice(1)
      .sort((a, b) => sizeOf(b) - sizeOf(a) || b.grid.position - a.grid.position);
  }

  /**
   * `start`, and what can be reached from it by steps that pass `test`.
   *
   * @param isOnce - Whether a grid has one place only. Round a ring, it lies on both sides.
   */
  #reachable(
    start: GridOutline,
    test: (placement: Placement) => boolean,
    isOnce: boolean,
  ): Placement[] {
    const keyOf = ({ grid, shift }: Placement): string =>
      `${grid.position} ${isOnce || shift.join()}`;
    const first = { grid: start, shift: [0, 0, 0], scale: [1, 1, 1] };
    const found = new Map<string, Placement>([[keyOf(first), first]]);
    for (const { grid, shift, scale } of found.values()) {
      for (const step of this.#steps.get(grid.position)!) {
        const next = {
          grid: step.grid,
          shift: AXES.map((axis) => shift[axis] + step.shift[axis] * scale[axis]),
          scale: AXES.map((axis) => scale[axis] * step.scale[axis]),
        };
        if (!found.has(keyOf(next)) && test(next)) found.set(keyOf(next), next);
      }
    }
    return [...found.values()];
  }

  #place(grids: readonly Placement[]): void {
    const all = grids
      .map(({ grid, shift }) => moved(blockOf(grid.dimensions), shift))
      .reduce(hullOf);
    for (const { grid, shift } of grids) {
      const firstIndex = AXES.map((axis) => shift[axis] - all.low[axis]);
      const whole = grids[0].grid.position;
      this.#places.set(grid.position, { firstIndex, dimensions: sizesOf(all), whole });
    }
  }
}
