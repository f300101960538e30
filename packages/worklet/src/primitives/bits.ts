/** The place of the lowest bit that is set. Worklets can use it. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits ^ (bits - 1));
}
