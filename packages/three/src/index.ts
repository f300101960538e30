/**
 * Data sets as three.js objects.
 *
 * @module @meshwright/three
 */

export type { ColorOptions, Legend } from './coloring.js';
export { DataSetObject } from './data-set-object.js';
export * from './drawable/index.js';
export type { Picked } from './picking.js';
export { toThree } from './to-three.js';
