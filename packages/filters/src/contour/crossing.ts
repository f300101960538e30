/** How far from the value `a` towards `b` the `level` between them lies. */
export function crossingWeight(a: number, b: number, level: number): number {
  // From an infinite value, all of the way is at the other end.
  return Number.isFinite(a) ? (level - a) / (b - a) : 1;
}
