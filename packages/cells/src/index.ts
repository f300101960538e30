export * from './sets/builders.js';
export type * from './sets/cell-set.js';
export { checkCells } from './sets/check.js';
export { appendCells, simplifyCells, toExplicitCells } from './sets/convert.js';
export { type Cell, cellAt, cellDimension, countShapes } from './sets/queries.js';
export { type ReferenceCell, referenceCell } from './shapes/reference-cells.js';
export { Shape, shapeInfo, type ShapeInfo } from './shapes/shapes.js';
