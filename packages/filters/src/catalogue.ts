import { contour } from './contour/contour.js';
import type { UnknownFilter } from './contract/define-filter.js';
import { triangulate } from './geometry/triangulate.js';
import { tetrahedralize } from './geometry/tetrahedralize.js';

/** Every built-in filter, for tools that offer them by name. Importing this brings in all of them. */
export const builtInFilters: readonly UnknownFilter[] = [contour, triangulate, tetrahedralize];
