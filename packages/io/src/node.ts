/**
 * Stores, Blueprint root files, and reading and writing by format.
 *
 * @module @meshwright/io
 */

export * from './index.js';
export { fileStore } from './stores/file-system/file-store.js';
