// Numbers as people like to read them.
import type { Range } from 'meshwright';

/** `value` without the digits that are finer than about a thousandth of `width`. */
export function roundWithin(value: number, width: number): number {
  const unit = 10 ** (Math.floor(Math.log10(width)) - 3);
  return Number((Math.round(value / unit) * unit).toPrecision(15));
}

export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 1e10))
    return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size < 1e-4 || size >= 10 ** Math.max(digits, 6)
    ? rounded.toExponential().replace('e+', 'e')
    : String(rounded);
}

/** A value in a range, with just the digits that tell it from its neighbours there. */
export function formatWithin(value: number, { min, max }: Range, digits = 3): string {
  if (min === max) return formatNumber(value);
  const width = Math.abs(max - min);
  return formatNumber(roundWithin(value, width * 10 ** (4 - digits)), 10);
}

export const formatCount = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export const formatSeconds = (seconds: number): string =>
  seconds < 1
    ? `${(1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms`
    : `${seconds.toFixed(2)} s`;

/** Round values in a range, at most `most` of them, in steps of 1, 2 or 5 times a power of ten. */
export function ticksIn({ min, max }: Range, most: number): number[] {
  if (!(min < max)) return min === max ? [min] : [];
  const least = (max - min) / (most - 1);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].find((factor) => factor * power >= least)! * power;
  const [first, last] = [Math.ceil(min / step - 1e-6), Math.floor(max / step + 1e-6)];
  return Array.from({ length: Math.min(most, last - first + 1) }, (_, n) =>
    Number(((first + n) * step).toPrecision(15)),
  );
}
