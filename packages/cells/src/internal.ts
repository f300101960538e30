// For Meshwright's own packages. None of it is promised to stay.
export { arraysOfCells } from './sets/arrays-of.js';
export { appendCells, simplifyCells } from './sets/convert.js';
export { checkFits } from './sets/sizes.js';
