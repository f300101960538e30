// For Meshwright's own packages. None of it is promised to stay.
export { withGhostArrays } from './model/ghost-arrays.js';
export { GHOST_ARRAY_NAME } from './model/ghosts.js';
export { latticeOf, latticePoints } from './model/lattice.js';
export { POLY_KINDS, type PolyKind, shapeOf } from './model/poly-data.js';
export { type PolyList, toPolyData } from './model/to-poly-data.js';
export { ROLE_ATTRIBUTES } from './xml/vocabulary.js';
export { vtkXmlPieces } from './xml/writing/piece-writers.js';
