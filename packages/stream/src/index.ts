/**
 * Filters meshes one partition at a time, in one process or many.
 *
 * @module @meshwright/stream
 */

export { type DataStream, dataStream, isDataStream, type StreamOptions } from './data-stream.js';
