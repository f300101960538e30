/** Mixes the bits of a 32-bit integer, one to one. */
export function scrambled(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
  return again ^ (again >>> 16);
}

/** A whole number above 0 that stands for two others. With 52 bits, two pairs hardly ever get the same. */
export function nameOfPair(a: number, b: number): number {
  let [low, high] = [0x243f6a88, 0x13198a2e];
  for (const word of [a >>> 0, a / 2 ** 32, b >>> 0, b / 2 ** 32]) {
    low = scrambled((low ^ word) + high);
    high = scrambled(high + low + 1);
  }
  return 1 + (low >>> 0) + 2 ** 32 * (high >>> 12);
}
