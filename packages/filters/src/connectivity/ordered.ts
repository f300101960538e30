/** Two ids, the lower first. It has no branches, which ids in no particular order would defeat. */
export function ordered(a: number, b: number): [number, number] {
  const swap = (b - a) & ((b - a) >> 31);
  return [a + swap, b - swap];
}
