import type { Range } from '@meshwright/types';

/** How numbers become colours. */
export interface ColormapOptions {
  /** Four bytes for each colour, as `colormapTable` gives them. */
  readonly table: Uint8Array;
  /** The values at the table's ends. Those beyond get the end's colour; `min > max` reverses it. */
  readonly range: Range;
  /** The four bytes for NaN. Default: an opaque grey. */
  readonly nanColor?: ArrayLike<number>;
}

const GREY = [128, 128, 128, 255];

/**
 * The nearest colour of a table for each of `values`, as four bytes. Where the range is a single
 * value, that value gets the middle colour.
 *
 * @example
 * const rgba = applyColormap(heat, { table: colormapTable('inferno'), range: { min: 0, max: 900 } });
 */
export function applyColormap(
  values: ArrayLike<number>,
  { table, range: { min, max }, nanColor = GREY }: ColormapOptions,
): Uint8Array {
  const colors = new Uint8Array(4 * values.length);
  const last = table.length / 4 - 1;
  // Halved, so that the span of the largest doubles stays finite.
  const span = max / 2 - min / 2;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const share = span === 0 && value === min ? 0.5 : (value / 2 - min / 2) / span;
    if (Number.isNaN(share)) {
      colors.set(nanColor, 4 * index);
      continue;
    }
    const entry = Math.round(last * Math.max(0, Math.min(share, 1)));
    for (let c = 0; c < 4; c++) colors[4 * index + c] = table[4 * entry + c];
  }
  return colors;
}
