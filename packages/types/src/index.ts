export * from './conversion.js';
export * from './errors.js';
export * from './range.js';
export * from './scalar.js';
export * from './suggestions.js';
export * from './vec.js';
