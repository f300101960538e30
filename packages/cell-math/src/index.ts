/**
 * The geometry of cells: shape functions, derivatives and case tables.
 *
 * @module @meshwright/cell-math
 */

export { cellMath, slopeMath } from './parametric/cell-math.js';
export type { CellPoints, Frame } from './parametric/frames.js';
export type { LinearFit } from './parametric/linear-fit.js';
