export * from './clip/cases.js';
export * from './contour/cases.js';
export * from './handedness.js';
export * from './parametric/cell-math.js';
