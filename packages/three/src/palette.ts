// Colours are looked up for each pixel, so that a triangle shows the whole map between its corners'
// values, where vertex colours would blend into some that the map does not have.
import { type ColormapName, colormapTable } from '@meshwright/colormaps';
import type { Range } from '@meshwright/types';
import { Color, type ColorRepresentation, DataTexture, SRGBColorSpace } from 'three';

const SIZE = 256;
/** The first row ends at 0.5, so next to a corner that is NaN nearly all is of the second. */
const [MAP_ROW, NAN_ROW] = [0.49, 1];
/** How many times the range a value may lie outside it, to stay finite in a shader. */
const REACH = 1e4;

/** A texture of two rows: a colour map, and the colour for NaN. */
export function newPalette(): DataTexture {
  const palette = new DataTexture(new Uint8Array(2 * 4 * SIZE), SIZE, 2);
  palette.colorSpace = SRGBColorSpace;
  return palette;
}

export function fillPalette(
  palette: DataTexture,
  colormap: ColormapName,
  nanColor: ColorRepresentation,
): void {
  const bytes = palette.image.data as Uint8Array;
  const hex = new Color(nanColor).getHex();
  bytes.set(colormapTable(colormap, SIZE));
  for (let entry = SIZE; entry < 2 * SIZE; entry++)
    bytes.set([hex >> 16, (hex >> 8) & 255, hex & 255, 255], 4 * entry);
  palette.needsUpdate = true;
}

/** The place of each value in a palette, which there has the colour that `applyColormap` gives. */
export function paletteCoordinates(values: Float64Array, { min, max }: Range): Float32Array {
  const coordinates = new Float32Array(2 * values.length);
  const halfSpan = max / 2 - min / 2;
  for (let at = 0; at < values.length; at++) {
    const share = values[at] === min && min === max ? 0.5 : (values[at] / 2 - min / 2) / halfSpan;
    const isNumber = !Number.isNaN(share);
    const bounded = isNumber ? Math.max(-REACH, Math.min(share, REACH)) : 0.5;
    coordinates[2 * at] = ((SIZE - 1) * bounded + 0.5) / SIZE;
    coordinates[2 * at + 1] = isNumber ? MAP_ROW : NAN_ROW;
  }
  return coordinates;
}
