// Keeping rounding from deciding which side of a surface a point is on.
import { type ScalarType, type Vec3, vecMath } from '@meshwright/types';
import type { Device } from '@meshwright/worklet';

/** The share by which a coordinate of `type` may be off. A GPU rounds all floats to 32 bits. */
export function roundingOf(type: ScalarType, { hasOwnMemory: isGpu }: Device): number {
  return isGpu || type.bytes === 4 ? 2 ** -23 : 2 ** -51;
}

/** 0 for a distance that the rounding of the point's coordinates could account for. */
export function snapped(
  distance: number,
  point: readonly number[],
  rounding: readonly number[],
): number {
  let doubt = 0;
  for (let c = 0; c < 3; c++) doubt += Math.abs(point[c] * rounding[c]);
  return Math.abs(distance) <= doubt ? 0 : distance;
}

/** Scaled down first, so that no square overflows or vanishes. */
export function unit(direction: readonly number[]): Vec3 {
  const largest = Math.max(...direction.map(Math.abs));
  return vecMath.normalize(direction.map((part) => part / largest) as Vec3);
}
