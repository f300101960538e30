/**
 * Everything in one import, with threads as the default device.
 *
 * @module meshwright
 */

export * from './core.js';
export * from './files/node.js';
