import { OptionError } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
import { rgb } from 'd3-color';
import {
  interpolateCividis,
  interpolateInferno,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';

/** The name of a colour map. `blue-red` diverges from white, and the others are sequential. */
export type ColormapName = 'viridis' | 'inferno' | 'cividis' | 'turbo' | 'blue-red' | 'grey';

/** Each map gives a CSS colour for a position from 0 to 1. */
const MAPS: Record<ColormapName, (at: number) => string> = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
  'blue-red': (at: number) => interpolateRdBu(1 - at),
  grey: (at: number) => rgb(255 * at, 255 * at, 255 * at).formatHex(),
};

/** The names of all colour maps, the default first. */
export const colormapNames = /* @__PURE__ */ Object.keys(MAPS) as readonly ColormapName[];

/**
 * A colour map at `size` evenly spaced positions, both ends included: four bytes for each, which
 * are sRGB red, green and blue, and an opaque alpha.
 *
 * @example
 * const legend = new ImageData(new Uint8ClampedArray(colormapTable('viridis')), 256, 1);
 */
export function colormapTable(name: ColormapName = 'viridis', size = 256): Uint8Array {
  if (!colormapNames.includes(name)) {
    const advice = suggestNames(name, colormapNames);
    throw new OptionError(`There is no colour map ${JSON.stringify(name)}. ${advice}`);
  }
  if (!(Number.isInteger(size) && size >= 2 && size <= 1 << 16)) {
    throw new OptionError(`A colour table has 2 to 65536 entries, not ${size}.`);
  }
  const table = new Uint8Array(4 * size);
  for (let entry = 0; entry < size; entry++) {
    const { r, g, b } = rgb(MAPS[name](entry / (size - 1)));
    table.set([r, g, b, 255], 4 * entry);
  }
  return table;
}
