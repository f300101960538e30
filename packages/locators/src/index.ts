/**
 * Finds the cell that holds a position, and the nearest point.
 *
 * @module @meshwright/locators
 */

export { type BoxLocator, boxLocator, boxLocatorIn } from './box-locator.js';
export { type CellLocator, cellLocator, cellLocatorIn } from './cells/cell-locator.js';
export type { CellPlace } from './cells/search.js';
export { type PointLocator, pointLocator, pointLocatorIn } from './point-locator.js';
