// For Meshwright's own packages. None of it is promised to stay.
export { centreOf } from './centre.js';
export { checkColourRange, givenColours, holdsColours, magnitudes, spanOf } from './colouring.js';
export { computeNormals, normalsField, storeUnit } from './normals.js';
export { decompose } from './primitives.js';
