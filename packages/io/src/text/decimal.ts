/** Any whole number of this many digits is exact as a double. */
export const EXACT_DIGITS = 15;

/** The powers of ten that are exact as doubles. */
export const EXACT_POWERS = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, n) =>
  Number(`1e${n}`),
);

/** Within this many powers of ten, no step below overflows or underflows. */
const REACH = 250;
/** The arithmetic below is good to about 2^-102. This leaves room to spare. */
const RELATIVE_ERROR = 2 ** -95;
const SPLITTER = 2 ** 27 + 1;

/** Each power of ten as the sum of two doubles, filled in on first use. */
const powers = /* @__PURE__ */ new Float64Array(2 * (2 * REACH + 1));

function computePower(exponent: number, slot: number): void {
  const shift = exponent < 0 ? BigInt(Math.ceil(-exponent * Math.log2(10)) + 120) : 0n;
  const power = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent < 0 ? (1n << shift) / power : power;
  const [high, scale] = [Number(scaled), Number(1n << shift)];
  powers[slot] = high / scale;
  powers[slot + 1] = Number(scaled - BigInt(high)) / scale;
}

/** Exactly what rounding took from `a * b` (Dekker, 1971). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to the digits of `head` and then `tail`, times `10^exponent`, worked out in
 * twice the precision. Gives NaN in the rare cases where that does not settle the rounding.
 */
export function nearestDouble(
  head: number,
  tail: number,
  tailDigits: number,
  exponent: number,
): number {
  if (tailDigits > EXACT_DIGITS || Math.abs(exponent) > REACH) return NaN;
  const shifted = head * EXACT_POWERS[tailDigits];
  const rest = productError(head, EXACT_POWERS[tailDigits]) + tail;
  const digitsHigh = shifted + rest;
  const digitsLow = rest - (digitsHigh - shifted);

  const slot = 2 * (exponent + REACH);
  if (powers[slot] === 0) computePower(exponent, slot);
  const high = digitsHigh * powers[slot];
  const low =
    productError(digitsHigh, powers[slot]) +
    (digitsHigh * powers[slot + 1] + digitsLow * powers[slot]);

  const doubt = high * RELATIVE_ERROR;
  const below = high + (low - doubt);
  return below === high + (low + doubt) ? below : NaN;
}
