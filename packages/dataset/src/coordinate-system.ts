/** What the three components of a point mean. */
export interface CoordinateSystem {
  readonly kind: 'cartesian' | 'cylindrical' | 'spherical';
  /** The names of the axes in use, such as `x`, `y` or `z`, `r`. Further components are 0. */
  readonly axes: readonly string[];
}

/** The system of the first `axisCount` of x, y and z. */
export function cartesian(axisCount: number): CoordinateSystem {
  return { kind: 'cartesian', axes: ['x', 'y', 'z'].slice(0, axisCount) };
}
