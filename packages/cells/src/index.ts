/**
 * Cell shapes and cell sets.
 *
 * @module @meshwright/cells
 */

export { CellArray, type CellArrayOptions } from './cell-array/cell-array.js';
export { type CellArrayShapes, toCellArray, toCellSet } from './cell-array/cell-sets.js';
export { fromCountPrefixed, toCountPrefixed } from './cell-array/count-prefixed.js';
export type { CellCursor } from './cell-array/cursor.js';
export type { IdBits, StoredIds } from './cell-array/id-list.js';
export {
  explicitCells,
  type ExplicitParts,
  type Integers,
  singleShapeCells,
  type SingleShapeParts,
  structuredCells,
} from './sets/builders.js';
export type {
  CellSet,
  CellSetSizes,
  ExplicitCells,
  ExtrudedCells,
  IdArray,
  PermutedCells,
  PolyhedronFaces,
  SingleShapeCells,
  StructuredCells,
} from './sets/cell-set.js';
export { checkCells } from './sets/check.js';
export { toExplicitCells } from './sets/convert.js';
export { extrudedCells, type ExtrudedParts, permutedCells } from './sets/derived.js';
export { polyhedralCells } from './sets/polyhedra.js';
export { type Cell, cellAt, cellDimension, countShapes, shapesOf } from './sets/queries.js';
export { referenceCell, type ReferenceCell } from './shapes/reference-cells.js';
export { Shape, shapeInfo, type ShapeInfo } from './shapes/shapes.js';
