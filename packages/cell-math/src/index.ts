export * from './contour/cases.js';
export * from './handedness.js';
