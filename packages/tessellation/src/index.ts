/**
 * High-order cells: their elements, a generic cell interface and adaptive tessellation.
 *
 * @module @meshwright/tessellation
 */

export * from './generic/generic-cell.js';
export * from './generic/generic-mesh.js';
export * from './generic/of-data-set.js';
export * from './generic/tessellate-cells.js';
export * from './streaming/criteria.js';
export * from './streaming/tessellator.js';
