/**
 * Colour maps as lookup tables.
 *
 * @module @meshwright/colormaps
 */

export { type ColormapName, colormapNames, colormapTable } from './tables.js';
export { applyColormap, type ColormapOptions } from './apply.js';
export { srgbToLinear } from './srgb.js';
