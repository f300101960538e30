// For Meshwright's own packages. None of it is promised to stay.
export { converterTo, convertsExactly } from './conversion.js';
export { isTypedArray } from './scalar.js';
export { checkOptionNames, suggestNames } from './suggestions.js';
export { flatten, nest, typeOfWidth } from './vec.js';
