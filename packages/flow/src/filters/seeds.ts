import { arrayFrom, type ArrayHandle, wrapArray } from '@meshwright/arrays';
import { type AnyDataSet, isAnyDataSet, partitionsOf } from '@meshwright/dataset';
import type { CheckedOptions } from '@meshwright/engine';
import { OptionError, type Vec3, Vec3f64 } from '@meshwright/types';

export const seedOptions = {
  seeds: {
    type: 'numbers',
    multipleOf: 3,
    optional: true,
    description: 'The x, y and z of each seed.',
    quantity: 'position',
  },
  line: {
    type: 'numbers',
    length: 6,
    optional: true,
    description: 'In place of seeds: the two ends of a line of them.',
    quantity: 'position',
    start: [0.1, 0.2, 0.3, 0.9, 0.8, 0.7],
  },
  plane: {
    type: 'numbers',
    length: 9,
    optional: true,
    description:
      'In place of seeds: a corner of a parallelogram of them, and the two corners next to it.',
    quantity: 'position',
    start: [0.1, 0.1, 0.5, 0.9, 0.1, 0.5, 0.1, 0.9, 0.5],
  },
  count: {
    type: 'numbers',
    default: [10],
    description: 'The number of seeds on the line, or along each side of the plane.',
    span: [1, 100],
    scale: 'integer',
  },
} as const;

export const seedVariants = {
  Line: ['line', 'count'],
  Plane: ['plane', 'count'],
  Points: ['seeds'],
};

type SeedChoice = CheckedOptions<typeof seedOptions>;

export function seedConflict({ seeds, line, plane, count }: SeedChoice): string | undefined {
  if ([seeds, line, plane].filter(Boolean).length !== 1)
    return 'give one of "seeds", "line" and "plane".';
  if (count.length > (plane ? 2 : 1) || !count.every((each) => Number.isInteger(each) && each > 0))
    return '"count" must be a whole number from 1, or two of them for a plane.';
  return undefined;
}

/** The seeds' positions. A single seed on a line or a side is in its middle. */
export function seedsOf({ seeds, line, plane, count }: SeedChoice): ArrayHandle {
  if (seeds) return wrapArray(Float64Array.from(seeds), 3);
  const corners = plane ?? [...line!, ...line!.slice(0, 3)];
  const [along, across] = [count[0], plane ? (count[1] ?? count[0]) : 1];
  const share = (n: number, of: number): number => (of > 1 ? n / (of - 1) : 0.5);
  const positions = Array.from({ length: along * across }, (_, n) => {
    const [r, s] = [share(n % along, along), share(Math.floor(n / along), across)];
    const at = (c: number): number =>
      corners[c] + r * (corners[3 + c] - corners[c]) + s * (corners[6 + c] - corners[c]);
    return [at(0), at(1), at(2)] as Vec3;
  });
  return arrayFrom(Vec3f64, positions);
}

/**
 * The points of a data set, as the option `seeds` takes them.
 *
 * @example
 * const lines = await streamlines(flow, { field: 'u', seeds: await seedsFrom(inlet), step: 0.01 });
 */
export async function seedsFrom(data: AnyDataSet): Promise<Float64Array> {
  if (!isAnyDataSet(data))
    throw new OptionError('seedsFrom takes a data set. Is an `await` missing?');
  const seeds = new Float64Array(3 * data.pointCount);
  let at = 0;
  for (const { points } of partitionsOf(data))
    for (const coordinate of (await points.toHost()).toTypedArray())
      seeds[at++] = Number(coordinate);
  return seeds;
}
