/**
 * Whether the point at `a` comes before that at `b`, in an order that depends on no numbering. Cells
 * that choose by it make the same choice in every partition. Worklets can use it.
 *
 * Points are ordered along an oblique direction. No edge of a regular mesh is square to that, so
 * coordinates that agree only to rounding give one order, which they would not if compared one by
 * one. It rises along every axis, as the ids of a grid do.
 *
 * @param ifSame - The answer for two points at one place.
 */
export function precedes(a: readonly number[], b: readonly number[], ifSame: boolean): boolean {
  // Differences lose nothing far from the origin, and only change sign when the points change places.
  const [x, y, z] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const rise = 0.3183098861837907 * x + 0.5772156649015329 * y + z;
  const lead = rise !== 0 ? rise : y !== 0 ? y : x;
  return lead > 0 || (lead === 0 && ifSame);
}

/** That direction, for sorting many points at once. */
export const OBLIQUE = [0.3183098861837907, 0.5772156649015329, 1];
