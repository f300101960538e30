import { allocateTypedArray, uniformLayoutOf } from '@meshwright/arrays';
import { Float64 } from '@meshwright/types';
import type { Extent } from './extent.js';
import type { PlacedGrid } from './tiling.js';

const AXES = [0, 1, 2];

/** The points of an image: `origin` plus a whole number of each of three `steps`. */
export interface Lattice {
  readonly origin: readonly number[];
  readonly steps: readonly (readonly number[])[];
}

function coordinateAt(
  { origin, steps }: Lattice,
  c: number,
  i: number,
  j: number,
  k: number,
): number {
  return origin[c] + i * steps[0][c] + j * steps[1][c] + k * steps[2][c];
}

/** The coordinates of the points of `lattice` within an extent. */
export function latticePoints(lattice: Lattice, { first, dimensions }: Extent): Float64Array {
  const points = allocateTypedArray(Float64, 3 * dimensions[0] * dimensions[1] * dimensions[2]);
  let at = 0;
  for (let k = 0; k < dimensions[2]; k++) {
    for (let j = 0; j < dimensions[1]; j++) {
      for (let i = 0; i < dimensions[0]; i++) {
        for (let c = 0; c < 3; c++)
          points[at++] = coordinateAt(lattice, c, first[0] + i, first[1] + j, first[2] + k);
      }
    }
  }
  return points;
}

const dot = (a: readonly number[], b: readonly number[]): number =>
  a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** A unit step for an axis with one point, square to `others`, and along that axis if it can be. */
function squareTo(others: readonly (readonly number[])[], axis: number): number[] {
  const basis: number[][] = [];
  const residue = (vector: readonly number[]): number[] =>
    basis.reduce((rest, unit) => rest.map((x, c) => x - dot(vector, unit) * unit[c]), [...vector]);
  const unit = (vector: number[]): number[] => vector.map((x) => x / (Math.hypot(...vector) || 1));
  for (const other of others) basis.push(unit(residue(other)));
  const candidates = AXES.map((turn) => residue(AXES.map((c) => Number(c === (axis + turn) % 3))));
  return unit(candidates.find((each) => dot(each, each) > 0.25) ?? candidates[0]);
}

function stepsOf({ data: { points }, dimensions }: PlacedGrid): number[][] {
  const spacing = uniformLayoutOf(points)?.spacing;
  if (spacing) return AXES.map((axis) => AXES.map((c) => (c === axis ? spacing[c] : 0)));
  const strides = [1, dimensions[0], dimensions[0] * dimensions[1]];
  const steps = dimensions.map((count, axis) => {
    const [from, to] = [points.get(0), points.get((count - 1) * strides[axis])];
    return AXES.map((c) => (Number(to[c]) - Number(from[c])) / Math.max(1, count - 1));
  });
  for (const axis of AXES) if (dimensions[axis] === 1) steps[axis] = squareTo(steps, axis);
  return steps;
}

function liesOn(lattice: Lattice, { data: { points }, first, dimensions }: PlacedGrid): boolean {
  const last = first.map((low, a) => low + dimensions[a] - 1);
  const corners = [first, last].flatMap(([i, j, k]) =>
    AXES.map((c) => coordinateAt(lattice, c, i, j, k)),
  );
  const tolerance =
    (points.type.scalar.bytes === 8 ? 1e-12 : 5e-7) * Math.max(...corners.map(Math.abs));
  const isNear = (found: number | bigint, expected: number): boolean =>
    Math.abs(Number(found) - expected) <= tolerance;
  if (uniformLayoutOf(points)) {
    return [...points.get(0), ...points.get(points.length - 1)].every((x, at) =>
      isNear(x, corners[at]),
    );
  }
  const found = points.toTypedArray();
  return latticePoints(lattice, { first, dimensions }).every((x, at) => isNear(found[at], x));
}

/** The lattice that the points of all `grids` lie on, to within rounding, if there is one. */
export function latticeOf(grids: readonly PlacedGrid[]): Lattice | undefined {
  const [model] = grids;
  const steps = stepsOf(model);
  const [i, j, k] = model.first;
  const start = model.data.points.get(0).map(Number);
  const lattice = {
    origin: AXES.map((c) => coordinateAt({ origin: start, steps }, c, -i, -j, -k)),
    steps,
  };
  return grids.every((grid) => liesOn(lattice, grid)) ? lattice : undefined;
}
