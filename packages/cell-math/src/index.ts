/**
 * The geometry of cells: shape functions, derivatives and case tables.
 *
 * @module @meshwright/cell-math
 */

export { cellMath } from './parametric/cell-math.js';
export type { CellPoints } from './parametric/frames.js';
