import { contour } from './contour/contour.js';
import type { UnknownFilter } from './contract/define-filter.js';
import { clip } from './cutting/clip.js';
import { extractRegion } from './cutting/extract-region.js';
import { isoVolume } from './cutting/iso-volume.js';
import { slice } from './cutting/slice.js';
import { triangulate } from './geometry/triangulate.js';
import { tetrahedralize } from './geometry/tetrahedralize.js';

/** Every built-in filter, for tools that offer them by name. Importing this brings in all of them. */
export const builtInFilters: readonly UnknownFilter[] = [
  contour,
  slice,
  clip,
  isoVolume,
  extractRegion,
  triangulate,
  tetrahedralize,
];
