// For Meshwright's own packages. None of it is promised to stay.
export { centerOf } from './center.js';
export { checkColorRange, givenColors, holdsColors, magnitudes, spanOf } from './coloring.js';
export { computeNormals, normalsField, storeUnit } from './normals.js';
export { decompose } from './primitives.js';
