// Keeping rounding from deciding which side of a surface a point is on.
import { type ArrayHandle, axesOf } from '@meshwright/arrays';
import { floatTypeFor, type Vec3, vecMath } from '@meshwright/types';
import type { Device } from '@meshwright/worklet';

/** The share by which a coordinate of 32 bits may be off. */
export const SINGLE_ROUNDING = 2 ** -23;

/** The share of a grid's spacing by which a block's origin may be off, a million cells from the grid's. */
const DRIFT = 2 ** -31;

/** For each axis, how far a coordinate may be off: by a share of itself, and by a length. */
export type Rounding = [share: Vec3, length: Vec3];

/**
 * The rounding in `points`. A GPU rounds all floats to 32 bits. On an evenly spaced axis a coordinate
 * is a sum, so it keeps the error of larger numbers: -0.3 + 3 × 0.1 is not the next block's origin, 0.
 */
export function roundingOf(points: ArrayHandle, { hasOwnMemory: isGpu }: Device): Rounding {
  const share = isGpu || floatTypeFor(points.type.scalar).bytes === 4 ? SINGLE_ROUNDING : 2 ** -51;
  const lengths = [0, 1, 2].map((c) => {
    const axis = axesOf(points)?.[c];
    if (axis?.storage.kind !== 'counting' || axis.length < 2) return 0;
    return share * Math.abs(axis.storage.start[0]) + DRIFT * Math.abs(axis.storage.step[0]);
  });
  return [[share, share, share], lengths as Vec3];
}

/** What `rounding` does to the distance from a plane with the unit `normal`. */
export const across = ([share, length]: Rounding, normal: Vec3): Rounding => [
  share.map((each, c) => each * Math.abs(normal[c])) as Vec3,
  length.map((each, c) => each * Math.abs(normal[c])) as Vec3,
];

/** 0 for a distance that the rounding of the point's coordinates could account for. */
export function snapped(
  distance: number,
  point: readonly number[],
  [share, length]: readonly (readonly number[])[],
): number {
  let doubt = 0;
  for (let c = 0; c < 3; c++) doubt += Math.abs(point[c]) * share[c] + length[c];
  return Math.abs(distance) <= doubt ? 0 : distance;
}

/** Scaled down first, so that no square overflows or vanishes. */
export function unit(direction: readonly number[]): Vec3 {
  const largest = Math.max(...direction.map(Math.abs));
  return vecMath.normalize(direction.map((part) => part / largest) as Vec3);
}
