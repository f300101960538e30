/**
 * Surfaces, lines and points as glTF.
 *
 * @module @meshwright/io-gltf
 */

export { glbFiles } from './write.js';
