/**
 * Prepares data sets for drawing without loading three.js, as in a worker.
 *
 * @module @meshwright/three/drawable
 */

export type * from './drawable.js';
export { type DrawableOptions, toDrawable } from './to-drawable.js';
