export * from './cell-array/index.js';
export { arraysOfCells } from './sets/arrays-of.js';
export {
  explicitCells,
  type ExplicitParts,
  type Integers,
  singleShapeCells,
  type SingleShapeParts,
  structuredCells,
} from './sets/builders.js';
export * from './sets/derived.js';
export { polyhedralCells } from './sets/polyhedra.js';
export type * from './sets/cell-set.js';
export { checkCells } from './sets/check.js';
export { appendCells, simplifyCells, toExplicitCells } from './sets/convert.js';
export { type Cell, cellAt, cellDimension, countShapes, shapesOf } from './sets/queries.js';
export { type ReferenceCell, referenceCell } from './shapes/reference-cells.js';
export { Shape, shapeInfo, type ShapeInfo } from './shapes/shapes.js';
