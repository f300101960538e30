/**
 * Generated data sets.
 *
 * @module @meshwright/sources
 */

export * from './gyroid.js';
export * from './examples/example-mesh.js';
export type { SourceOptions } from './checks.js';
export type { CubeOptions } from './cube.js';
export * from './oscillator.js';
export * from './tangle.js';
export * from './vortex.js';
export * from './wavelet.js';
