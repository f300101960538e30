/**
 * Surfaces, lines and points as glTF.
 *
 * @module @meshwright/io-gltf
 */

export { writeGlb } from './write.js';
