import type { ColormapName, Range } from 'meshwright';

/** How the result is drawn. */
export interface Look {
  readonly style: 'surface' | 'edges' | 'wireframe';
  readonly colormap: ColormapName;
  /** The values at the colour map's ends: the field's range in the file, in the result, or these. */
  readonly range: 'file' | 'result' | Range;
  readonly hasAxes: boolean;
}

export const DEFAULT_LOOK: Look = {
  style: 'surface',
  colormap: 'viridis',
  range: 'file',
  hasAxes: true,
};
