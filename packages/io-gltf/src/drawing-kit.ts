// What glTF shares with the display adapters. It is for Meshwright's own packages.
export { centreOf } from './centre.js';
export { checkColourRange, givenColours, holdsColours, magnitudes, spanOf } from './colouring.js';
export { computeNormals, normalsField, storeUnit } from './normals.js';
export { decompose } from './primitives.js';
