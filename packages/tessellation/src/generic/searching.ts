import { Shape } from '@meshwright/cells';
import { latticeOf } from '../elements/bernstein.js';
import { spaceOf } from '../elements/element.js';
import { dot, leastSquares, minus } from '../elements/linear-algebra.js';
import type { GenericCell, LineHit } from './generic-cell.js';
import { blend } from './parametric.js';

/** Evenly spaced parametric coordinates in a cell, with `steps` between them along an edge. */
export function gridIn(cell: GenericCell, steps: number): number[][] {
  if (steps === 0) return [cell.parametricCenter()];
  const lattice = latticeOf(spaceOf(cell.shape, steps));
  if (cell.shape !== Shape.pyramid)
    return lattice.map((index) => index.slice(0, cell.dimension).map((n) => n / steps));
  return lattice
    .filter(([i, j, k]) => Math.max(i, j) + k <= steps)
    .map(([i, j, k]) => [i + k / 2, j + k / 2, k].map((n) => n / steps));
}

/** Newton's method for the place where a cell and a line come closest. */
function approach(
  cell: GenericCell,
  from: readonly number[],
  to: readonly number[],
  start: number[],
): LineHit | undefined {
  const backward = minus(from, to);
  let at = start;
  let t = dot(minus(from, cell.position(at)), backward) / dot(backward, backward);
  for (let round = 0; round < 30; round++) {
    const step = leastSquares(
      [...cell.tangents(at), backward],
      minus(blend([from, to], [t]), cell.position(at)),
    );
    at = at.map((x, axis) => x + step[axis]);
    t += step.at(-1)!;
    if (Math.hypot(...step) < 1e-9) return { t, at, position: cell.position(at) };
    if (!(cell.parametricDistance(at) < 1)) break;
  }
  return undefined;
}

/** The first place where a line meets a cell of up to two dimensions. */
export function intersectLine(
  cell: GenericCell,
  from: readonly number[],
  to: readonly number[],
  tolerance: number,
): LineHit | undefined {
  const SLACK = 1e-9;
  const isOnBoth = ({ t, at, position }: LineHit): boolean =>
    t >= -SLACK &&
    t <= 1 + SLACK &&
    cell.parametricDistance(at) <= SLACK &&
    Math.hypot(...minus(position, blend([from, to], [t]))) <= tolerance;
  const hits = gridIn(cell, 2 * cell.order())
    .flatMap((start) => approach(cell, from, to, start) ?? [])
    .filter(isOnBoth);
  // A line in the plane of a flat cell first meets it at an edge.
  if (cell.dimension === 2) {
    const corners = cell.parametricCorners();
    cell.boundaries().forEach((edge, n) => {
      const hit = edge.intersectLine(from, to, tolerance);
      if (hit)
        hits.push({ ...hit, at: blend([corners[n], corners[(n + 1) % corners.length]], hit.at) });
    });
  }
  return hits.sort((a, b) => a.t - b.t).at(0);
}
